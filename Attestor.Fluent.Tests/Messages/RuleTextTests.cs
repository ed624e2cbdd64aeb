using System.Globalization;

namespace Attestor.Fluent.Tests.Messages;

public class RuleTextTests
{
    private static readonly AttestOptions English = new() { MessageCulture = CultureInfo.InvariantCulture };
    private static readonly AttributeBuilder<Login, string> Name = EntitySchema<Login>.Attribute(x => x.Name);

    [Test]
    public void The_message_of_Required_or_NotBlank_words_a_missing_value()
    {
        var logins = Name.Required().Message("Enter a {label}.").Attribute(x => x.Password).NotBlank().Message("Blank.").Build();
        logins.ParseJson("{}", English).Messages.ShouldBe(["Enter a name.", "Blank."]);
        logins.Validate(new(null!, "a"), English).Messages.ShouldBe(["Enter a name."]);
        logins.ParseJson("""{ "name": [], "password": "a" }""", English).Messages.ShouldBe(["name must be text."]);
    }

    [Test]
    public void The_key_of_Required_or_NotBlank_names_a_missing_value()
    {
        Name.Required().Key("E1").Build().Validate(new(null!, ""), English).Violations.Single().ToString()
            .ShouldBe("name: name is required. (E1)");
        Name.NotBlank().Key("E2").Attribute(x => x.Password).Build().ParseJson("{}").Violations.Select(v => v.Key)
            .ShouldBe(["E2", "required"]);
    }

    [Test]
    public void A_missing_value_takes_its_words_from_a_followed_policy_in_the_contexts_where_that_runs()
    {
        var names = Policy.For<string>().NotBlank().Message("Name?").Only("create");
        var logins = Name.Follow(names).Build();
        var nameless = new Login(null!, "");

        logins.Validate(nameless, English with { Context = "create" }).Messages.ShouldBe(["Name?"]);
        logins.InContext("create").Validate(nameless, English).Messages.ShouldBe(["Name?"]);
        logins.Validate(nameless, English).Messages.ShouldBe(["name is required."]);
    }

    [Test]
    public void A_missing_item_takes_its_words_from_the_policy_of_the_items() =>
        EntitySchema<Team>.Attribute(x => x.Names).Each(Policy.For<string>().Required().Message("Who?")).Build()
            .ParseJson("""{ "names": [null] }""").Messages.ShouldBe(["Who?"]);

    [Test]
    public void A_key_borrows_a_built_in_text_only_if_that_needs_no_arguments() =>
        Name.Validate(_ => false, "length").Validate(_ => false, "email").Build().Validate(new("a", "b"), English).Messages
            .ShouldBe(["name does not satisfy the rule \"length\".", "name must be an email address."]);

    [Test]
    public void A_short_secret_does_not_mask_the_settings_of_other_rules() =>
        Name.OneOf("admin", "guest").Attribute(x => x.Password).Sensitive().Build().Validate(new("x", "a"), English).Messages
            .ShouldBe(["name must be one of: admin, guest."]);

    [Test]
    public void A_nested_secret_is_masked_in_the_rules_around_it() => EntitySchema<Session>
        .Attribute(x => x.Login).Follow(Name.Attribute(x => x.Password).Sensitive().Build())
        .Validate(login => Verdict.Invalid("k", ("who", login))).Message("{who}")
        .Ensure(session => Verdict.Invalid("k", ("copy", session.Login.Password), ("name", session.Login.Name))).Message("{name} {copy}")
        .Ensure(Policy.For<string>().MinLength(9).Message("{value}").For((Session session) => session.Login.Password))
        .Build().Validate(new(new("ann", "hunter2"))).Messages.ShouldBe(["***", "ann ***", "***"]);

    private sealed record Login(string Name, string Password);

    private sealed record Team(string[] Names);

    private sealed record Session(Login Login);
}
