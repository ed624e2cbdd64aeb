namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// How the branches of a composite have come out. One that could not run has neither passed nor failed.
/// </summary>
[Flags]
internal enum Outcomes
{
    None = 0,
    Pass = 1,
    Fail = 2,
}
