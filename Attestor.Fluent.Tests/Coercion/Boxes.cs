namespace Attestor.Fluent.Tests.Coercion;

/// <summary>Schemas of one attribute, named <c>value</c>, for tests of how a type is read.</summary>
internal static class Boxes
{
    public static EntitySchema<Boxed<T>> BoxOf<T>() => EntitySchema<Boxed<T>>.Attribute(x => x.Value).Build();

    public static Report<Boxed<T>> JsonAs<T>(string json, AttestOptions? options = null) => BoxOf<T>().From($"{{'value':{json}}}", options);

    public static Report<Boxed<T>> RawAs<T>(object? raw, AttestOptions? options = null) => BoxOf<T>().Parse(Inputs.Map(("value", raw)), options);

    public static Report<Boxed<T>> FormAs<T>(string query, AttestOptions? options = null) => BoxOf<T>().ParseForm(Inputs.Form(query), options);

    internal sealed record Boxed<T>(T Value);
}
