using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class MissingValueTests
{
    private static readonly EntitySchema<Line> Lines = EntitySchema<Line>.Attribute(x => x.Sku).MinLength(2).Attribute(x => x.Count).AtLeast(1).Build();

    private static readonly EntitySchema<Order> Orders = EntitySchema<Order>.Define()
        .Ensure(order => order.Main.Sku.Length + order.Lines.Sum(line => line.Sku.Length) < 0, "entity")
        .Attribute(x => x.Id).AtLeast(1).Validate((order, _) => order.Main.Sku.Length < 0, "pair").EqualTo(7).When(order => order.Main.Sku.Length > 0)
        .Attribute(x => x.Main).Validate(line => line.Sku.Length < 0, "main").Follow(Lines)
        .Attribute(x => x.Lines).MaxCount(1).Validate(lines => lines.Sum(line => line.Sku.Length) < 0, "lines")
            .Each(Policy.Of<Line>(line => line.Sku.Length < 0, "item")).Each(Lines)
        .Build();

    private static readonly Line Good = new("ok", 1);

    [Test]
    public void With_nothing_missing_every_rule_runs() =>
        Orders.Validate(new(0, Good, [Good])).Outline().ShouldBe(":entity id:at_least id:pair id:equal_to main:main lines:lines lines[0]:item");

    [Test]
    public void A_missing_value_skips_its_own_rules_and_those_that_need_the_entity() =>
        Both(new(0, null, [Good]), """{ "id": 0, "lines": [{ "sku": "ok", "count": 1 }] }""", "id:at_least main:required lines:lines lines[0]:item");

    [Test]
    public void A_value_missing_further_down_skips_the_rules_on_everything_around_it() => Both(
        new(0, new(null, 0), []), """{ "id": 0, "main": { "count": 0 }, "lines": [] }""", "id:at_least main.sku:required main.count:at_least lines:lines");

    [Test]
    public void The_size_and_the_sound_items_of_a_flawed_list_are_still_checked() => Both(
        new(1, Good, [new("x", 1), null, new(null, 0)]),
        """{ "id": 1, "main": { "sku": "ok", "count": 1 }, "lines": [{ "sku": "x", "count": 1 }, null, { "count": 0 }] }""",
        "main:main lines:max_count lines[0]:item lines[1]:required lines[2].sku:required lines[0].sku:min_length lines[2].count:at_least");

    [Test]
    public void Null_is_required_in_every_kind_of_collection_whose_items_forbid_it() => EntitySchema<Kinds>
        .Attribute(x => x.Array).Attribute(x => x.Immutable).Attribute(x => x.Set).Attribute(x => x.Map).Attribute(x => x.ById)
        .Attribute(x => x.Nested).Attribute(x => x.Lazy).Attribute(x => x.Allowed).Attribute(x => x.Unset).Attribute(x => x.MaybeUnset)
        .Build().Validate(new()).Outline()
        .ShouldBe("array[1]:required immutable[0]:required set[0]:required map.k:required byId.7:required nested[0][1]:required nested[1]:required lazy[0]:required unset:required");

    [Test]
    public void Unknown_nullability_counts_as_nullable() => EntitySchema<Oblivious>.Attribute(x => x.Text).MinLength(1).Attribute(x => x.Items).Build()
        .IsValid(new() { Items = [null] }).ShouldBeTrue();

    [Test]
    public void Where_null_is_allowed_only_required_not_blank_and_own_predicates_see_it() => EntitySchema<Maybe>
        .Attribute(x => x.Text).Required().NotBlank().MinLength(1).Email().Validate(text => text is not null, "own").Validate((_, text) => text is not null, "pair")
        .Attribute(x => x.Number).Required().AtLeast(1).Validate(number => number is not null, "own")
        .Ensure(_ => false, "entity")
        .Build().Validate(new(null, null)).Outline().ShouldBe("text:required text:not_blank text:own text:pair number:required number:own :entity");

    [Test]
    public void A_followed_policy_is_asked_about_null_only_through_its_top_level_rules()
    {
        static string OnNull(Policy<string> policy, string context = "all") =>
            EntitySchema<Maybe>.Attribute(x => x.Text).Follow(policy).Build().Validate(new(null, null), context).Outline();
        var blank = Policy.For<string>().NotBlank();
        OnNull(Failing<string>("no")).ShouldBe("");
        OnNull(blank.Ensure(text => text.Length > 0)).ShouldBe("text:not_blank");
        OnNull((Failing<string>("no") & blank.Required()).Named("n")).ShouldBe("text:not_blank text:required");
        OnNull(blank.Guard().Required()).ShouldBe("text:not_blank");
        OnNull(blank.Key("k").AsWarning()).ShouldBe("~text:k");
        OnNull(Policy.For<string>().Follow(() => blank, "k")).ShouldBe("text:k[text:not_blank]");
        OnNull(blank | blank).ShouldBe("");
        OnNull(!Passing<string>()).ShouldBe("");
        OnNull(blank.When(text => text.Length > 0)).ShouldBe("");
        OnNull(blank.Only("x")).ShouldBe("");
        OnNull(blank.Only("x"), "x").ShouldBe("text:not_blank");
        OnNull(blank.Only("x").InContext("x")).ShouldBe("text:not_blank");
    }

    [Test]
    public void Policies_of_a_value_type_fit_its_nullable_form_and_back()
    {
        Policy.For<int?[]>().Each(Policy.For<int>().AtLeast(1)).Validate([0, null]).Outline().ShouldBe("[0]:at_least");
        Policy.For<int?[]>().Each(Policy.For<int>().Required()).Validate([0, null]).Outline().ShouldBe("[1]:required");
        Policy.For<int[]>().Each(Policy.Of<int?>(number => number > 0)).Validate([1, 0]).Outline().ShouldBe("[1]:invalid");
        Policy.For<int[]>().Each(Policy.Of<IComparable>(number => number.CompareTo(0) > 0)).Validate([1, 0]).Outline().ShouldBe("[1]:invalid");
    }

    [Test]
    public void A_null_subject_is_required_by_a_schema() => Lines.Validate(null).Outline().ShouldBe(":required");

    [Test]
    public void A_schema_that_is_not_followed_in_the_context_hides_no_rule() => EntitySchema<Order>.Define().Ensure(_ => false, "entity")
        .Attribute(x => x.Main).Follow(Lines).Only("x").Build().Validate(new(1, new(null, 1), [])).Outline().ShouldBe(":entity");

    [Test]
    public void What_a_conditional_rule_finds_missing_skips_the_later_rules_that_need_it() => EntitySchema<Order>
        .Attribute(x => x.Main).Follow(Lines).When(_ => true).Validate(line => line.Sku.Length > 0)
        .Attribute(x => x.Id).AtLeast(1).Validate((order, _) => order.Main.Sku.Length > 0)
        .Ensure(order => order.Main.Sku.Length > 0)
        .Build().Validate(new(0, new(null, 1), [])).Outline().ShouldBe("main.sku:required id:at_least");

    [Test]
    public void Two_schemas_on_one_value_each_protect_the_other_and_report_a_gap_once()
    {
        var counted = EntitySchema<Line>.Attribute(x => x.Count).AtLeast(1).Ensure(line => line.Sku.Length > 0).Build();
        var broken = new Order(1, new(null, 0), [new(null, 0)]);
        EntitySchema<Order>.Attribute(x => x.Main).Follow(counted & Lines).Attribute(x => x.Lines).Each(counted).Each(Lines).Build().Validate(broken).Outline()
            .ShouldBe("main.count:at_least main.sku:required main.count:at_least lines[0].count:at_least lines[0].sku:required lines[0].count:at_least");
    }

    [Test]
    public void A_missing_value_is_a_cause_under_a_key_can_be_forgiven_by_or_and_is_never_a_warning()
    {
        var main = EntitySchema<Order>.Attribute(x => x.Main);
        var order = new Order(1, new(null, 0), []);
        main.Follow(Lines, "k").Build().Validate(order).Outline().ShouldBe("main:k[main.sku:required main.count:at_least]");
        main.Follow(Lines | EntitySchema<Line>.Attribute(x => x.Count).AtLeast(0).Build()).Build().IsValid(order)
            .ShouldBeTrue();
        main.Follow(Lines).AsWarning().Build().Validate(order).Outline().ShouldBe("main.sku:required ~main.count:at_least");
        main.Follow(Lines, "k").AsWarning().Build().Validate(order).IsValid.ShouldBeFalse();
    }

    [Test]
    public void Unreadable_input_is_reported_whatever_the_rules_around_it_say()
    {
        const string json = """{ "id": 1, "main": { "sku": "x", "count": "many" }, "lines": [{ "sku": "ok" }] }""";
        static string Parsed(Func<AttributeBuilder<Order, Line>, SchemaBuilder<Order>> main) =>
            main(EntitySchema<Order>.Attribute(x => x.Id).Attribute(x => x.Main)).Attribute(x => x.Lines).MaxCount(0).Guard().Each(Lines).Build().ParseJson(json).Outline();
        const string rest = " lines:max_count lines[0].count:required";
        Parsed(main => main.Follow(Lines).Only("x")).ShouldBe("main.count:invalid_format" + rest);
        Parsed(main => main.Follow(Lines).When(_ => true)).ShouldBe("main.count:invalid_format" + rest);
        Parsed(main => main.Follow(Lines).AsWarning()).ShouldBe("main.count:invalid_format" + rest + " ~main.sku:min_length");
        Parsed(main => main.Follow(Lines.Named("n"), "k")).ShouldBe("main.count:invalid_format main:k[main.sku:min_length]" + rest);
        Parsed(main => main.Ensure(_ => false).Attribute(x => x.Main).Follow(Lines)).ShouldBe("main.sku:min_length main.count:invalid_format" + rest);
    }

    [Test]
    public void A_computed_member_is_checked_unless_it_needs_what_is_missing()
    {
        var schema = EntitySchema<Line>.Attribute(x => x.Initial).Length(5).Attribute(x => x.Doubled).AtLeast(1).Attribute(x => x.Sku).Build();
        schema.Validate(new(null, 0)).Outline().ShouldBe("doubled:at_least sku:required");
    }

    [Test]
    public void A_computed_member_behind_a_guard_is_still_checked_for_null() => EntitySchema<Line>.Define().Ensure(_ => true).Guard()
        .Attribute(x => x.Parts).Build().Validate(Good).Outline().ShouldBe("parts[1]:required");

    [Test]
    public void A_null_object_counts_as_null() =>
        EntitySchema<Holder>.Attribute(x => x.Needed).Attribute(x => x.Wanted).Follow(Failing<IDisposable>("no")).Required().Build()
            .Validate(new(new Nothing(), new Nothing())).Outline().ShouldBe("needed:required wanted:required");

    private static void Both(Order order, string json, string expected)
    {
        Orders.Validate(order).Outline().ShouldBe(expected);
        Orders.ParseJson(json).Outline().ShouldBe(expected);
    }

    private sealed record Line(string Sku, int Count)
    {
        public string Initial => Sku[..1];

        public int Doubled => 2 * Count;

        public string[] Parts => [Sku, null];
    }

    private sealed record Order(int Id, Line Main, List<Line> Lines);

    private sealed record Maybe(string? Text, int? Number);

    private sealed record Holder(IDisposable Needed, IDisposable? Wanted);

    private sealed class Nothing : IDisposable, INullObject
    {
        public void Dispose()
        {
        }
    }

    private sealed class Kinds
    {
        public string[] Array { get; } = ["a", null];

        public ImmutableArray<string> Immutable { get; } = [null];

        public HashSet<string> Set { get; } = [null];

        public IReadOnlyDictionary<string, string> Map { get; } = new Dictionary<string, string> { ["j"] = "", ["k"] = null };

        public Dictionary<int, string> ById { get; } = new() { [7] = null };

        public List<List<string>> Nested { get; } = [["a", null], null];

        public IEnumerable<string> Lazy { get; } = Enumerable.Repeat<string>(null, 1).Where(_ => true);

        public List<string?> Allowed { get; } = [null];

        public ImmutableArray<int> Unset { get; }

        public ImmutableArray<string>? MaybeUnset { get; } = default(ImmutableArray<string>);
    }

#nullable disable
    private sealed class Oblivious
    {
        public string Text { get; init; }

        public List<string> Items { get; init; }
    }
}
