using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>One attribute of an entity that is being read.</summary>
internal struct Cell
{
    public Slot Value;
    public Flaw? Flaw;
    public CellState State;

    /// <summary>How near the key was that gave the value.</summary>
    public KeyDistance Distance;

    /// <summary>Whether null has been stored, which is known here without boxing the value.</summary>
    public bool IsNull;

    public void Store(object? value)
    {
        Value.Set(value);
        (Flaw, State, IsNull) = (null, CellState.Stored, value is null);
    }

    public void Fail(Flaw? flaw) => (Flaw, State) = (flaw, CellState.Flawed);
}

internal enum CellState : byte
{
    /// <summary>No key was given. At the end, the member keeps what it has.</summary>
    Absent,

    /// <summary>Blank text was given, for a type that is not text.</summary>
    Blank,

    /// <summary>A value is converted, and waits for the normalizers and the writer.</summary>
    Converted,
    Stored,
    Flawed,
}
