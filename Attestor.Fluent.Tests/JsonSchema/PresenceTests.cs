namespace Attestor.Fluent.Tests.JsonSchema;

public class PresenceTests
{
    [Test]
    public void A_member_that_cannot_be_null_is_required() =>
        EntitySchema<Box<int>>.Attribute(x => x.Value).Build().ShouldAgree(["{'value':0}"], ["{}", "{'value':null}", "{'value':'1'}", "[]", "null"]);

    [Test]
    public void Required_makes_a_nullable_member_required_and_refuses_null()
    {
        EntitySchema<Part>.Attribute(x => x.Code).Required().Build().ShouldAgree(["{'code':''}"], ["{}", "{'code':null}"]);
        EntitySchema<Settings>.Attribute(x => x.Note).Required().Build().ShouldAgree(["{'note':''}"], ["{}", "{'note':null}"]);
        EntitySchema<Settings>.Attribute(x => x.Extra).Required().Build().ShouldAgree(["{'extra':[1]}"], ["{}", "{'extra':null}"]);
    }

    [Test]
    public void A_Required_that_only_warns_lets_null_pass() =>
        EntitySchema<Part>.Attribute(x => x.Code).Follow(Policy.For<string?>().Required().AsWarning().MinLength(2)).Build()
            .ShouldAgree(["{}", "{'code':null}"], ["{'code':'a'}"]);

    [Test]
    public void An_initial_value_counts_but_is_not_shown()
    {
        var schema = EntitySchema<Settings>.Attribute(x => x.Theme).Required().Attribute(x => x.Retries).Optional().AtLeast(1).Build();

        schema.ShouldAgree(["{'retries':1}"], ["{}", "{'retries':1,'theme':null}"]);
        schema.ToJsonSchema().Property("theme").ShouldBeJson("{'type':'string'}");
    }

    [Test]
    public void An_initial_value_that_takes_input_to_learn_is_not_assumed()
    {
        var export = EntitySchema<Account>.Attribute(x => x.Name).Attribute(x => x.Alias).Required().Build().ToJsonSchema();

        export.Required().ShouldBe(["name"]);
        export.LeftOut().ShouldBe(["Account.Alias required"]);
    }

    [Test]
    public void Defaults_are_shown_as_input()
    {
        var export = EntitySchema<Sample>.Attribute(x => x.Color).Attribute(x => x.Count).Default(7).Attribute(x => x.Tags).Default(["a", null])
            .Attribute(x => x.Scores).Default(new Dictionary<string, int> { ["x"] = 1 }).Build().ToJsonSchema();

        export.Property("color")!["default"].ShouldBeJson("'Green'");
        export.Property("count")!["default"].ShouldBeJson("7");
        export.Property("tags")!["default"].ShouldBeJson("['a',null]");
        export.Property("scores")!["default"].ShouldBeJson("{'x':1}");
        export.Required().ShouldBeEmpty();
    }

    [Test]
    public void A_default_that_breaks_a_rule_makes_the_member_required()
    {
        var schema = EntitySchema<Part>.Attribute(x => x.Size).Between(3, 9).Build();

        schema.ShouldAgree(["{'size':3}"], ["{}"]);
        schema.ToJsonSchema().Property("size").ShouldBeJson("{'type':'integer','minimum':3,'maximum':9}");
    }

    [Test]
    public void A_default_that_is_secret_or_has_no_spelling_is_not_shown()
    {
        var secret = EntitySchema<Part>.Attribute(x => x.Code).Default("hunter2");
        var nested = EntitySchema<Box<Part>>.Attribute(x => x.Value).Default(new Part("hunter2")).Follow(secret.Sensitive().Build());
        JsonSchemaExport[] exports =
        [
            secret.Sensitive().Build().ToJsonSchema(), secret.WriteOnly().Build().ToJsonSchema(), nested.Build().ToJsonSchema(),
            EntitySchema<Box<double>>.Attribute(x => x.Value).Default(double.NaN).Build().ToJsonSchema(),
        ];

        exports.ShouldAllBe(export => !export.Schema.ToJsonString(null).Contains("default") && export.Required().Length == 0);
    }

    [Test]
    public void No_factory_writer_or_predicate_is_called()
    {
        var export = EntitySchema<Part>
            .Attribute(x => x.Size).Default(() => throw new InvalidOperationException()).AtLeast(1)
            .Attribute(x => x.Code).Default("a").Writer((int _) => throw new InvalidOperationException()).Validate(_ => throw new InvalidOperationException(), "free")
            .Build().ToJsonSchema();

        export.Required().ShouldBeEmpty();
        export.LeftOut().ShouldBe(["Part.Size required", "Part.Code free", "Part.Code invalid_format"]);
    }

    [Test]
    public void A_strict_writer_answers_for_null_and_for_absence() =>
        EntitySchema<Box<int>>.Attribute(x => x.Value).Strict().Writer((string? text) => text?.Length ?? 0).Build()
            .ShouldAgree(["{}", "{'value':null}", "{'value':'a'}"], ["{'value':1}"]);

    [Test]
    public void Input_ignores_a_read_only_key_whatever_it_holds()
    {
        var schema = EntitySchema<Part>.Attribute(x => x.Size).ReadOnly().AtLeast(1).Build();

        schema.ShouldAgree(["{}", "{'size':'large'}", "{'size':0}"], []);
        schema.ToJsonSchema().Property("size").ShouldBeJson("{'readOnly':true}");
        schema.ToJsonSchema().LeftOut().ShouldBe(["Part.Size at_least"]);
    }

    [Test]
    public void Unknown_keys_are_refused_when_the_options_say_so() =>
        EntitySchema<Part>.Attribute(x => x.Size).Build().WithOptions(new() { RejectUnknownKeys = true }).ShouldAgree(["{'size':1}"], ["{'code':'a'}"]);

    private sealed class Settings
    {
        public string? Note { get; set; }

        public string? Theme { get; set; } = "dark";

        public int Retries { get; set; }

        public object? Extra { get; set; }
    }

    private sealed record Account(string Name)
    {
        public string? Alias { get; init; } = Name;
    }
}
