using static Attestor.Fluent.Tests.Coercion.Inputs;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Descriptors;

public class PolicyArgumentTests
{
    [Test]
    public void A_null_or_blank_argument_is_refused_by_name()
    {
        (string Name, Action Call)[] calls =
        [
            ("selector", () => EntitySchema<Item>.Attribute<int>(null)),
            ("predicate", () => Policy.Of((Func<int, bool>)null)),
            ("key", () => Policy.Of<int>(_ => true, " ")),
            ("key", () => _ = new Even(" ")),
            ("name", () => Verdict.Invalid("k", (null, 1))),
            ("path", () => Verdict.Valid.At(null)),
            ("project", () => Passing<int>().For<Item>(null)),
            ("name", () => Passing<int>().Named(" ")),
            ("context", () => Passing<int>().InContext(" ")),
        ];

        calls.Select(call => Should.Throw<ArgumentException>(call.Call).ParamName).ShouldBe(calls.Select(call => call.Name));
    }

    [Test]
    public void A_misspelt_context_is_answered_with_those_that_the_schema_has() => ShouldBeMistake(
        () => EntitySchema<Item>.Define().Contexts("draft", "final").Build().InContext("daft"), "Item has no context \"daft\"", "Use one of draft, final,");

    private sealed record Item(int Count);

    private sealed class Even(string key) : Rule<int>(key)
    {
        public override bool Test(int value) => value % 2 == 0;
    }
}
