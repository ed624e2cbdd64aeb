using System.Text.Json;
using Attestor.Fluent.Testing;
using static Attestor.Fluent.Tests.Entities.Known;

namespace Attestor.Fluent.Tests.Entities;

internal sealed class UuidTests
{
    [Test]
    public void Letter_case_does_not_matter()
    {
        Uuid upper = One.ToUpperInvariant();
        (upper == One, upper != Two, upper.GetHashCode(), upper.ToString()).ShouldBe((true, true, new Uuid(One).GetHashCode(), One));
        new HashSet<Uuid> { "Junk", "jUNK" }.ShouldHaveSingleItem();
    }

    [TestCase("")]
    [TestCase("Nonsense")]
    [TestCase("{" + One + "}")]
    [TestCase(One + "\n")]
    [TestCase("0198c0de00007000800000000000000a")]
    public void Malformed_text_is_kept_and_reported(string text)
    {
        var uuid = Uuid.Parse(text, null);
        (uuid.ToString(), uuid.IsValid).ShouldBe((text, false));
        uuid.Validate().ShouldViolateOnly("", "uuid");
        Should.Throw<FormatException>(() => uuid.ToGuid());
    }

    [Test]
    public void It_converts_to_and_from_a_guid()
    {
        Uuid uuid = Guid.Parse(One);
        ((Guid)uuid.Validate().ShouldBeValid()).ShouldBe(Guid.Parse(One));
    }

    [Test]
    public void The_default_is_empty_text_and_null_is_refused()
    {
        default(Uuid).ShouldBe(new Uuid(""));
        Uuid.TryParse(null, null, out _).ShouldBeFalse();
        Should.Throw<ArgumentNullException>(() => new Uuid(null));
    }

    [Test]
    public void The_framework_serializer_sees_text()
    {
        var json = JsonSerializer.Serialize(new Dictionary<Uuid, Uuid> { [One] = Two });
        json.ShouldBe($$"""{"{{One}}":"{{Two}}"}""");
        JsonSerializer.Deserialize<Dictionary<Uuid, Uuid>>(json)[One].ShouldBe(new Uuid(Two));
        Should.Throw<JsonException>(() => JsonSerializer.Deserialize<Uuid>("null"));
    }
}
