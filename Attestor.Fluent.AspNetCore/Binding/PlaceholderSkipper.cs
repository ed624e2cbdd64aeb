using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Arguments;
using Microsoft.Extensions.Validation;

// The framework offers no other way to keep its validation from one argument.
#pragma warning disable ASP0029

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>Keeps <c>AddValidation()</c>, whose filter runs first, from an argument that has no value.</summary>
internal sealed class PlaceholderSkipper(ValidationOptions options) : IValidatableInfoResolver
{
    public static void AddTo(ValidationOptions options)
    {
        // The framework validates as soon as there is any resolver.
        if (options.Resolvers.Count > 0)
        {
            options.Resolvers.Insert(0, new PlaceholderSkipper(options));
        }
    }

    public bool TryGetValidatableTypeInfo(Type type, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
    {
        validatableInfo = null;
        return false;
    }

    public bool TryGetValidatableParameterInfo(
        ParameterInfo parameterInfo, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
    {
        var members = Array.FindAll(
            ArgumentCheck.MembersOf(parameterInfo), member => BoundBySchemaAttribute.IsOn(member.PropertyType));
        var holdsInput = members.Length > 0 || BoundBySchemaAttribute.IsOn(parameterInfo.ParameterType);
        foreach (var resolver in options.Resolvers.Where(resolver => holdsInput && resolver != this))
        {
            if (resolver.TryGetValidatableParameterInfo(parameterInfo, out var inner))
            {
                validatableInfo = new UnlessPlaceholder(inner, members);
                return true;
            }
        }

        validatableInfo = null;
        return false;
    }

    private sealed class UnlessPlaceholder(IValidatableInfo inner, PropertyInfo[] members) : IValidatableInfo
    {
        public Task ValidateAsync(object? value, ValidateContext context, CancellationToken cancellationToken)
        {
            var arguments = value is null ? [] : members.Select(member => member.GetValue(value)).Append(value);
            return arguments.Any(argument => argument is IParsedArgument { HasValue: false })
                ? Task.CompletedTask
                : inner.ValidateAsync(value, context, cancellationToken);
        }
    }
}
