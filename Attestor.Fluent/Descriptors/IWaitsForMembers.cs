namespace Attestor.Fluent.Descriptors;

/// <summary>The test of a rule on the whole that only runs once the rules of some members have passed.</summary>
internal interface IWaitsForMembers
{
    /// <summary>The same rule for a schema that no longer reports on this member.</summary>
    PolicyDescriptor Without(string memberName, Type entity);
}
