using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Tests.Descriptors;

public class DescriptorTests
{
    private static readonly string[] Contexts = ["a", "b", "all", null];

    [Test]
    public void An_attribute_says_all_that_was_declared_about_it()
    {
        var attributes = EntitySchema<Item>
            .Attribute(x => x.Count).Named("n").Label("Number").Writer((string text) => text.Length).Reader(count => count > 0)
                .Strict().Default(1).Sensitive().CreateOnly()
            .Attribute(x => x.Note).ReadOnly().Optional().MaxLength(3)
            .Attribute(x => x.Tags).WriteOnly()
            .Build().Descriptor.Attributes;
        attributes.Select(a => (a.Name, a.Member.Name, a.Label, a.ValueType, a.InputType, a.OutputType, a.Rules.Length)).ShouldBe(
        [
            ("n", "Count", "Number", typeof(int?), typeof(string), typeof(bool), 0),
            ("note", "Note", null, typeof(string), typeof(string), typeof(string), 1),
            ("tags", "Tags", null, typeof(string[]), typeof(string[]), typeof(string[]), 0),
        ]);
        attributes.Select(a => Bits(a.IsNullable, a.IsStrict, a.HasDefault, a.IsSensitive, a.IsCreateOnly, a.IsReadOnly, a.IsOptional, a.IsWriteOnly))
            .ShouldBe(["11111000", "10000110", "00000001"]);
        attributes[0].ShouldBeOfType<AttributeDescriptor<Item, int?>>().Getter(new(5, null, [])).ShouldBe(5);
    }

    [Test]
    public void A_rule_says_its_target_its_policy_and_its_modifiers()
    {
        var positive = Policy.For<int>().AtLeast(1);
        var rules = EntitySchema<Item>
            .Attribute(x => x.Count).Follow(positive, "k").Only("a", "b").Except("b").When(_ => true).AsWarning().Guard().Message("m")
            .EnsureAsync((_, _) => Task.FromResult(true), "slow")
            .Build().Descriptor.Rules;
        rules.Select(r => (r.MemberName, r.Key, r.Message, string.Concat(r.Only), string.Concat(r.Except), Bits(r.IsConditional, r.IsWarning, r.IsGuard, r.Policy.IsAsync)))
            .ShouldBe([("Count", "k", "m", "ab", "b", "1110"), (null, null, null, "", "", "0001")]);
        rules[0].Policy.ShouldBeSameAs(positive.Descriptor);
        Contexts.Select(rules[0].RunsIn).ShouldBe([true, false, false, false]);
    }

    [Test]
    public void A_policy_is_a_tree_that_can_be_walked()
    {
        static string Walk(PolicyDescriptor policy) =>
            $"{policy.Kind}<{policy.ValueType.Name}>{policy.Name}({string.Join(" ", policy.Children.Concat(policy.Rules.Select(rule => rule.Policy)).Select(Walk))})";
        var leaf = Policy.Of<string>(_ => true, "p");
        Walk(Policy.For<object[]>().Each(() => Policy.For<object>().Subtype(leaf)).Descriptor)
            .ShouldBe("Chain<Object[]>(Each<Object[]>(Lazy<Object>(Chain<Object>(Subtype<Object>(Predicate<String>p())))))");
        Walk(((leaf & leaf & leaf) | (!leaf ^ leaf.Named("n").InContext("c").For((string text) => text))).Descriptor).Replace("<String>", "").ShouldBe(
            "Or(And(Predicatep() Predicatep() Predicatep()) Xor(Not(Predicatep()) Projection(InContextc(Namedn(Predicatep())))))");
        var rule = Policy.For<int?>().MultipleOf(3).Descriptor.Rules.Single().Policy.Rule;
        (rule.Key, rule.Arguments["step"]).ShouldBe(("multiple_of", 3));
    }

    [Test]
    public void A_schema_lists_its_contexts_and_cases()
    {
        var special = EntitySchema<Special>.Define().Build();
        var schema = EntitySchema<Item>.Define().Contexts("a").Discriminator("kind").Case("special", special).Build().Descriptor;
        (schema.Kind, schema.Contexts.Single(), schema.Discriminator, schema.Cases.Single().Key).ShouldBe((PolicyKind.Schema, "a", "kind", "special"));
        schema.Cases.Single().Value.ShouldBeSameAs(special.Descriptor);
    }

    private static string Bits(params bool[] flags) => string.Concat(flags.Select(flag => flag ? 1 : 0));

    private record Item(int? Count, string? Note, string[] Tags);

    private sealed record Special() : Item(null, null, []);
}
