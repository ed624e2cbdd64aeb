namespace Attestor.Fluent.Tests.Coercion.Sources;

public class FormTests
{
    [TestCase("lines[0].sku=A&lines[0].unitPrice=1&lines[1].sku=B&lines[1].unitPrice=2,5")]
    [TestCase("Lines[999999999][SKU]=B&Lines[3][sku]=A&Lines[3][unit_price]=1&Lines[999999999][unit-price]=2.5")]
    [TestCase("lines[][sku]=A&lines[][unitPrice]=1&lines[][sku]=B&lines[][unitPrice]=2.5")]
    public void Every_spelling_of_a_list_of_objects_gives_the_same_lines(string form) => Parse(form).Value.Lines.ShouldBe([new("A", 1), new("B", 2.5m)]);

    [TestCase("tags=a&tags=b")]
    [TestCase("tags[]=a&tags[]=b")]
    [TestCase("tags[7]=b&tags[2]=a")]
    public void Every_spelling_of_a_list_of_values_gives_the_same_tags(string form) =>
        Parse(form, new() { RejectUnknownKeys = true }).Value.Tags.ShouldBe(["a", "b"]);

    [TestCase("gift=on", true)]
    [TestCase("gift=true&gift=false", true)]
    [TestCase("gift=0&gift=1", true)]
    [TestCase("gift=true,false", true)]
    [TestCase("gift=false", false)]
    [TestCase("age=1", false)]
    public void A_checkbox_is_read_with_or_without_its_hidden_field(string form, bool expected) =>
        Parse(form, new() { RejectUnknownKeys = true }).Value.Gift.ShouldBe(expected);

    [TestCase("age=", null)]
    [TestCase("age=1&age=2", 2)]
    [TestCase("age=1&Age=2&age=3", 3)]
    [TestCase("Age=2&AGE=3&Age=5", 5)]
    public void A_blank_field_is_absent_and_the_last_of_repeated_ones_wins(string form, int? expected) => Parse(form).Value.Age.ShouldBe(expected);

    [Test]
    public void The_keys_of_a_dictionary_stay_as_they_were_sent() =>
        Parse("counts[a.b]=1&counts[7]=2&counts.A_b=3").Value.Counts.ShouldBe(new Dictionary<string, int> { ["a.b"] = 1, ["7"] = 2, ["A_b"] = 3 }, true);

    [TestCase("age=x&lines[0].sku=&lines[0].unitPrice=0", "age:invalid_format lines[0].sku:not_blank lines[0].unitPrice:greater_than")]
    [TestCase("age[0]=1", "age:invalid_format")]
    [TestCase("tags[a]=1", "tags:invalid_format")]
    [TestCase("lines=A", "lines[0]:invalid_format")]
    [TestCase("age=1&age=2", "age:duplicate_key")]
    [TestCase("colour=red", "colour:unknown_key")]
    public void Bad_fields_are_reported_at_their_paths(string form, string expected) =>
        Parse(form, new() { RejectUnknownKeys = true }).Faults().ShouldBe(expected);

    [Test]
    public void Limits_hold_for_forms()
    {
        Parse("a" + string.Concat(Enumerable.Repeat("[a]", 100_000)) + "=1").Faults().ShouldBe(":too_deep");
        Parse("tags=a&tags=b&tags=c", new() { MaxItems = 2 }).Violations.Single().Key.ShouldBe("too_large");
    }

    [Test]
    public void An_endless_form_ends()
    {
        var pair = KeyValuePair.Create("tags", "a");

        Orders.Schema.ParseForm(Enumerable.InfiniteSequence(0, 0).Select(_ => pair)).Faults().ShouldBe(":too_large");
    }

    [Test]
    public void Mutated_keys_give_an_entity_or_messages_and_never_throw()
    {
        var random = new Random(6);
        string[] names = ["age", "_age", "gift", "tags", "lines", "Lines", "counts", "__Invariant"];
        string[] steps =
            ["[0]", "[]", ".sku", "[unitPrice]", "[", "]", ".", "[99999999999]", ".Index", ".Key", ".Value", "[a]"];
        for (var round = 0; round < 3_000; round++)
        {
            var form = string.Join('&', random.GetItems(names, 4)
                .Select(name => $"{name}{string.Concat(random.GetItems(steps, random.Next(4)))}={random.GetString("1a, ", random.Next(3))}"));

            var report = Parse(form, new() { RejectUnknownKeys = round % 2 == 0 });

            (report.IsValid ? report.Subject is not null : report.Messages.All(message => message.Length > 0)).ShouldBeTrue(form);
        }
    }

    private static Report<Order> Parse(string form, AttestOptions options = null) =>
        Orders.Schema.ParseForm(Inputs.Form(form), options);
}
