namespace Attestor.Fluent.AspNetCore.Problems;

/// <summary>Where a violation lies, in the names that the client has sent.</summary>
internal readonly record struct Place(string Path, string Pointer)
{
    public static Place Whole => new("", "");

    public static Place Of(Violation violation) => new(violation.Path, violation.Pointer);
}

/// <summary>A violation, and what finds its place and those of its causes.</summary>
internal readonly record struct Finding(Violation Violation, Func<Violation, Place> Locate);
