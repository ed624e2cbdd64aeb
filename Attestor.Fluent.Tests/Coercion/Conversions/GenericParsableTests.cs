using System.Globalization;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

public class GenericParsableTests
{
    [Test]
    public void A_refusal_names_a_generic_type_as_it_is_written() => EntitySchema<Invoice>
        .Attribute(x => x.Id).Build()
        .ParseJson("""{"id":"x"}""", new() { MessageCulture = CultureInfo.InvariantCulture })
        .Messages.ShouldBe(["id must be a value of type Key<Invoice>."]);

    private sealed record Invoice(Key<Invoice> Id);

    private readonly record struct Key<T>(int Number) : IParsable<Key<T>>
    {
        public static Key<T> Parse(string s, IFormatProvider? provider) => new(int.Parse(s, provider));

        public static bool TryParse(string? s, IFormatProvider? provider, out Key<T> result)
        {
            var parsed = int.TryParse(s, provider, out var number);
            result = new(number);
            return parsed;
        }
    }
}
