using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A type that is parsed by code of its own, which may refuse what the JSON Schema allows.</summary>
internal abstract class ParsableScalar(Type type)
    : SpelledScalar<object>(Failures.Invalid("invalid_format.type", ("type", TypeNames.Of(type))))
{
    public sealed override bool MayRefuse => true;

    protected Type Type => type;

    public override JsonObject ToJsonSchema() => new() { ["type"] = "string" };

    protected sealed override bool IsExact(string text) => true;
}
