using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Attestor.Fluent.Entities;

namespace Attestor.Fluent;

/// <summary>
/// A UUID as text. Unlike a <see cref="Guid"/> it can hold a malformed one, so that an entity can exist and report it.
/// Letter case does not matter. The default is the empty text, which is malformed. Immutable.
/// </summary>
[JsonConverter(typeof(UuidJsonConverter))]
public readonly struct Uuid : IEquatable<Uuid>, IParsable<Uuid>
{
    private readonly string? text;

    /// <summary>Takes any text. A well-formed UUID is put in lower case, and other text is kept as it is.</summary>
    public Uuid(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        this.text = UuidRule.Accepts(text) ? text.ToLowerInvariant() : text;
    }

    /// <summary>Takes the text of a <see cref="Guid"/>.</summary>
    public Uuid(Guid value) => text = value.ToString();

    /// <summary>Whether the text is 8-4-4-4-12 hexadecimal digits.</summary>
    public bool IsValid => UuidRule.Accepts(ToString());

    /// <inheritdoc cref="Uuid(string)"/>
    public static implicit operator Uuid(string text) => new(text);

    /// <inheritdoc cref="Uuid(Guid)"/>
    public static implicit operator Uuid(Guid value) => new(value);

    /// <inheritdoc cref="ToGuid"/>
    public static explicit operator Guid(Uuid uuid) => uuid.ToGuid();

    /// <inheritdoc cref="Equals(Uuid)"/>
    public static bool operator ==(Uuid left, Uuid right) => left.Equals(right);

    /// <summary>Whether the texts differ in more than letter case.</summary>
    public static bool operator !=(Uuid left, Uuid right) => !left.Equals(right);

    /// <summary>A fresh random UUID, of version 4.</summary>
    public static Uuid New() => Guid.NewGuid();

    /// <inheritdoc cref="Uuid(string)"/>
    public static Uuid Parse(string s, IFormatProvider? provider) => new(s);

    /// <summary>Takes any text, and fails only for null. <see cref="IsValid"/> tells whether the result is well formed.</summary>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Uuid result)
    {
        result = s is null ? default : new(s);
        return s is not null;
    }

    /// <summary>Reports one violation, <c>uuid</c>, if the text is malformed.</summary>
    public Report<Uuid> Validate(AttestOptions? options = null) => UuidRule.WellFormed.Validate(this, options);

    /// <summary>The same UUID as a <see cref="Guid"/>.</summary>
    /// <exception cref="FormatException">The text is malformed.</exception>
    public Guid ToGuid() => IsValid ? new(text!) : throw new FormatException("This Uuid is malformed, so it has no Guid. Check IsValid first.");

    /// <summary>Whether the texts are the same but for letter case.</summary>
    public bool Equals(Uuid other) => string.Equals(ToString(), other.ToString(), StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Uuid other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.OrdinalIgnoreCase);

    /// <summary>The text.</summary>
    // Schemas find TryParse by reflection, and every use of the type comes through here.
    [DynamicDependency(nameof(TryParse))]
    public override string ToString() => text ?? "";
}
