using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Services;

/// <summary>
/// What a domain needs from outside: a class with a <see cref="Dependency{T}"/> in a property or field for each need. Instances share nothing.
/// </summary>
/// <typeparam name="TSelf">The module's own type.</typeparam>
public abstract class DomainModule<[DynamicallyAccessedMembers(Members.Needed)] TSelf>
    where TSelf : DomainModule<TSelf>
{
    /// <summary>Where a dependency that is not set is looked for, on each read and before its default. The default is null.</summary>
    public IServiceProvider? Services
    {
        get;
        set
        {
            field = value;
            foreach (var dependency in Dependencies)
            {
                dependency.DrawOn(value);
            }
        }
    }

    private IEnumerable<IDependency> Dependencies => Members.Properties(GetType()).Where(property => property.CanRead)
        .Concat<MemberInfo>(Members.Fields(GetType()))
        .Where(member => typeof(IDependency).IsAssignableFrom(Accessors.TypeOf(member)))
        .Select(member => Accessors.Read(member, this))
        .OfType<IDependency>()
        .Distinct();

    /// <summary>Supplies the dependencies. A later call adds to an earlier one.</summary>
    /// <param name="configure">Sets values, or <see cref="Services"/>, or both.</param>
    /// <param name="verify">Whether to make sure afterwards that nothing is missing.</param>
    /// <returns>This module.</returns>
    /// <exception cref="InvalidOperationException">Some dependencies have no value, service or default; the message names them all.</exception>
    public TSelf Configure(Action<TSelf> configure, bool verify = true)
    {
        ArgumentNullException.ThrowIfNull(configure);
        configure((TSelf)this);
        string[] missing = verify ? [.. Dependencies.Where(dependency => !dependency.IsSupplied).Select(dependency => dependency.Description)] : [];
        return missing.Length == 0 ? (TSelf)this : throw new InvalidOperationException(
            $"{TypeNames.Of(GetType())} is missing {string.Join(", ", missing)}. Set each in Configure, or register it with the module's Services.");
    }
}
