using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.Inferring;

public partial class AnnotationTests
{
    [Test]
    public void Standard_attributes_have_the_keys_and_the_translations_of_the_built_in_rules()
    {
        var report = Inferred.Of<Standard>().Validate(new(" ", "a", 0, 0, "b", "c", [], "d"), Inferred.German);

        report.Outline().ShouldBe(
            "name:not_blank code:length count:at_least price:between "
            + "mail:email tag:matches sizes:min_count unit:one_of");
        report.Messages[3].ShouldBe("Price muss zwischen 0,01 und 99,5 liegen.");
    }

    [Test]
    public void Standard_attributes_are_exported()
    {
        const string Valid = "{ 'name': 'a', 'code': 'ab', 'count': 1, 'price': 1, "
            + "'mail': 'a@b', 'tag': '', 'sizes': [1], 'unit': 'kg' }";
        (string Old, string New)[] faults =
        [
            ("'a',", "' ',"), ("'name': 'a',", ""), ("'ab'", "'abcde'"), ("'count': 1", "'count': 0"),
            ("'price': 1", "'price': 100"), ("a@b", "a@"), ("''", "'x1'"), ("[1]", "[]"), ("'kg'", "null"),
        ];
        var schema = Inferred.Of<Standard>();

        schema.ShouldAgree(
            [Valid, Valid.Replace("''", "'12'")], [.. faults.Select(fault => Valid.Replace(fault.Old, fault.New))]);
        schema.ToJsonSchema().Omissions.ShouldBeEmpty();
    }

    [Test]
    public void Standard_attributes_can_filter_a_query()
    {
        Row[] rows =
            [new(1, null, null), new(1, "a", "a"), new(1, "a", null), new(1, "ab", "ab"), new(0.4m, null, null)];

        rows.AsQueryable().Where(Inferred.Of<Row>().ToExpression(meaning: QueryMeaning.Database)).ShouldBe(rows[..2]);
    }

    [Test]
    public void A_valid_value_costs_no_allocation()
    {
        var schema = Inferred.Of<Standard>();
        var value = new Standard("a", "ab", 1, 1, "a@b", "12", [1], "kg");

        AllocatedBy(() => schema.Validate(value).IsValid).ShouldBe(0);
    }

    [Test]
    public void Reading_and_writing_allocate_what_a_declared_schema_does()
    {
        var rows = EntitySchema<Row>.Attribute(x => x.Price).Attribute(x => x.Code).Attribute(x => x.Again).Build();
        var declared = EntitySchema<Table>.Attribute(x => x.Day).Attribute(x => x.Rows).Each(rows).Build();
        var json = Exports.Quoted("{'day':'Monday','rows':[{'price':1,'code':'a','again':'a'}]}");
        long RoundTrip(EntitySchema<Table> schema) =>
            AllocatedBy(() => schema.ToJson(schema.ParseJson(json).Value) == json);

        RoundTrip(Inferred.Of<Table>()).ShouldBe(RoundTrip(declared));
    }

    [Test]
    public void A_number_beyond_the_type_of_the_bounds_is_out_of_range() =>
        Inferred.Of<Wide>().Validate(new(long.MaxValue, "99999999999", "x"))
            .Outline().ShouldBe("number:between text:between day:between");

    [Test]
    public void A_pattern_that_takes_too_long_is_a_violation() =>
        Inferred.Of<Slow>().Validate(new(new string('a', 64) + "!")).Outline().ShouldBe("text:timeout");

    [Test]
    public void A_confirmation_must_be_given_and_be_the_same_whatever_else_is_missing()
    {
        var schema = Inferred.Of<Signup>();

        schema.Take("{ 'newPassword': 'a', 'again': 'b' }").Messages
            .ShouldBe(["Age is required.", "Again must be the same as New password."]);
        schema.Take("{ 'newPassword': 'a' }").Outline().ShouldBe("age:required again:equal_to");
        schema.Take("{ 'age': 1 }").Outline().ShouldBe("");
    }

    [Test]
    public void An_attributes_own_message_has_the_label_and_the_settings() =>
        Inferred.Of<Worded>().Take("{ 'unitPrice': 0, 'note': 'long' }").Messages.ShouldBe(
            ["Give the Order code.", "Unit price: 1 to 9", "Remark is longer than 2.", "Say how many."]);

    [Test]
    public void Resources_are_read_in_the_culture_of_each_call()
    {
        var schema = Inferred.Of<Translated>();
        var value = new Translated(null, "long", 1);

        schema.Validate(value, Inferred.English).Messages.ShouldBe(["Town is wrong", "Town is wrong", "Town is wrong"]);
        schema.Validate(value, Inferred.German)
            .Messages.ShouldBe(["Ort ist falsch", "Ort ist falsch", "Ort ist falsch"]);
        Inferred.Of<Needed>().Take("{}", Inferred.German).Messages.ShouldBe(["Name ist falsch"]);
    }

    [Test]
    public void Descriptions_are_kept()
    {
        var schema = Inferred.Of<Worded>().Descriptor;

        schema.Parts.Notes.Description.ShouldBe("An order.");
        schema.Attributes.Select(attribute => attribute.Settings.Notes.Description)
            .ShouldBe(["As printed.", null, "Free text.", null]);
    }

    [Test]
    public void Another_attribute_is_called_with_the_entity_the_member_and_the_services()
    {
        using var services = new ServiceCollection().AddSingleton(new List<string> { "taken" }).BuildServiceProvider();
        var report = Inferred.Of<Custom>().Validate(new("taken", 1), new() { Services = services });

        report.Outline().ShouldBe("userName:free seatCount:even");
        report.Messages.ShouldBe(["UserName (User name) is taken at 1.", "The field Seat count is invalid."]);
    }

    [Test]
    public void An_attribute_that_takes_only_the_value_does_not_wait_for_the_others() =>
        Inferred.Of<Custom>().Take("{ 'seatCount': 1 }").Outline().ShouldBe("userName:required seatCount:even");

    [Test]
    public void A_message_that_repeats_a_secret_is_not_shown() => EntitySchema<Login>.Infer()
        .Attribute(x => x.Pin).Sensitive().Build()
        .Validate(new("hunter2"), Inferred.English)
        .Messages.ShouldBe(["Pin does not satisfy the rule \"custom_validation\"."]);

    [Test]
    public void The_message_of_a_comparison_has_both_labels() =>
        Inferred.Of<Change>().Take("{ 'newPin': 1, 'newPinAgain': 2 }")
            .Messages.ShouldBe(["New pin again is not New pin."]);

    [TestCase("ab", 1, 2, "")]
    [TestCase("ab", 2, 1, "from:invalid to:invalid :invalid")]
    [TestCase("no", 2, 1, ":custom_validation")]
    [TestCase(null, 2, 1, "guest:required")]
    [TestCase("a", 2, 1, "guest:min_length")]
    [TestCase("ab", 2, -1, "to:positive")]
    public void An_object_is_asked_about_itself_after_its_members_and_its_attributes(
        string guest, int from, int to, string expected) =>
        Inferred.Of<Stay>().Validate(new(guest, from, to)).Outline().ShouldBe(expected);

    [Test]
    public void What_an_object_throws_on_valid_members_is_not_hidden() =>
        Should.Throw<DivideByZeroException>(() => Inferred.Of<Stay>().Validate(new("ab", 0, 1)));

    [Test]
    public void An_ignored_member_does_not_keep_an_object_from_being_asked() =>
        EntitySchema<Stay>.Infer().Ignore(x => x.Guest).Build().Validate(new("a", 2, 1)).Messages
            .ShouldBe(["Not in order.", "Not in order.", "Stay of {key}"]);

    [Test]
    public void Nor_does_one_that_is_ignored_after_its_schema_is_included() =>
        EntitySchema<Stay>.Define().Include(Inferred.Of<Stay>()).Ignore(x => x.Guest).Build()
            .Validate(new(null, 2, 1)).Outline().ShouldBe("from:invalid to:invalid :invalid");

    [Test]
    public void An_override_replaces_the_attribute_of_its_kind_and_keeps_the_others()
    {
        var schema = Inferred.Of<Lower>();

        schema.Validate(new() { Code = "abcd", Size = 0 }).Outline().ShouldBe("size:between");
        schema.Validate(new() { Code = "", Size = 1 }).Outline().ShouldBe("code:not_blank");
    }

    [Test]
    public void Annotations_count_only_when_asked_for_and_run_before_the_chains_rules()
    {
        var chain = EntitySchema<Lower>.Attribute(x => x.Code).Validate(code => code.Length > 9, "short");

        chain.Build().Validate(new() { Code = "abcdef" }).Outline().ShouldBe("code:short");
        chain.Annotations().Annotations().Build().Validate(new() { Code = "abcdef" }).Outline()
            .ShouldBe("code:max_length code:short");
        chain.Annotations().Build().Validate(new()).Outline().ShouldBe("code:required");
    }

    [Test]
    public void An_attribute_that_could_only_throw_is_a_mistake() =>
        Should.Throw<SchemaException>(() => Inferred.Of<Misplaced>()).Message
            .ShouldBe("Misplaced.Count has a StringLengthAttribute that cannot work. Correct it: It is only for text.");

    /// <summary>The least of a few calls, as the runtime itself allocates when it recompiles a method.</summary>
    private static long AllocatedBy(Func<bool> call)
    {
        Enumerable.Range(0, 2_100).All(_ => call()).ShouldBeTrue();
        return Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            call();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }
}
