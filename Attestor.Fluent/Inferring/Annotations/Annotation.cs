using System.Reflection;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>One .NET attribute, and where it stands.</summary>
/// <param name="Owner">The type that declares it, which may be a base of the entity.</param>
/// <param name="Place">The type, member or constructor parameter that it is on.</param>
/// <param name="Index">Its position among the attributes there.</param>
/// <param name="Attribute">The attribute.</param>
internal sealed record Annotation(Type Owner, ICustomAttributeProvider Place, int Index, Attribute Attribute)
{
    /// <summary>Whether it was given a message. Some attributes show their default through the same property.</summary>
    public bool SetsMessage =>
        (Place is MemberInfo member ? member.CustomAttributes : ((ParameterInfo)Place).CustomAttributes)
            .Where(data => data.AttributeType == Attribute.GetType())
            .SelectMany(data => data.NamedArguments)
            .Any(argument => argument.MemberName.StartsWith("ErrorMessage", StringComparison.Ordinal));
}
