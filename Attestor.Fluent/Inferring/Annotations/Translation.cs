using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>Turns one validation attribute of a member into rules.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Translation(Annotation annotation) : IAttributeVisitor<ImmutableArray<RuleDescriptor>>
{
    private readonly ValidationAttribute given = (ValidationAttribute)annotation.Attribute;

    public ImmutableArray<RuleDescriptor> Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute)
    {
        var start =
            new AttributeBuilder<T, TValue>(new(typeof(T), SchemaParts.Empty.With(attribute)), attribute.MemberName);
        var standard = CalledAttribute.IsStandard(given) ? Standard(start, attribute) : null;
        var chain = standard ?? new CalledAttribute(given, attribute).AddTo(start);
        var message = standard is not null && annotation.SetsMessage ? Message() : null;
        return
        [
            .. ((IChain)chain).Draft.Parts.Steps
                .Where(step => step.Role != RuleRole.Opening)
                .Select(step => Modified(step, message)),
        ];
    }

    /// <summary>Once a value is found missing, nothing else is asked about it.</summary>
    private RuleDescriptor Modified(RuleDescriptor rule, MessageMaker? message) =>
        message is null && given is not RequiredAttribute
            ? rule
            : rule.With(rule.Modifiers with { MessageMaker = message, IsGuard = given is RequiredAttribute });

    private AttributeBuilder<T, TValue>? Standard<T, TValue>(
        AttributeBuilder<T, TValue> chain, AttributeDescriptor attribute)
    {
        try
        {
            // An attribute only checks its settings when it is used.
            _ = Template();
            return new StandardRules<T, TValue>(chain, attribute).For(given);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or FormatException)
        {
            throw new SchemaException(
                $"{TypeNames.Of(attribute.Owner, attribute.MemberName)} has a {given.GetType().Name} that cannot work. "
                + $"Correct it: {error.Message}",
                error);
        }
    }

    /// <summary>The attribute's own message is made anew in each culture, as it may come from a resource.</summary>
    private MessageMaker Message() => new(new TemplateSource(Template), NeedsEntity: false, (_, _) => Template());

    private string Template()
    {
        try
        {
            return (given is CompareAttribute compare ? WithPlaceholder(compare) : given).FormatErrorMessage("{label}");
        }
        catch (FormatException) when (annotation.SetsMessage && given.ErrorMessage is { } text)
        {
            // It has placeholders with names.
            return text;
        }
    }

    /// <summary>So that the message has the label of the other member, and not its identifier.</summary>
    private static CompareAttribute WithPlaceholder(CompareAttribute compare) => compare.ErrorMessage is { } text
        ? new("{other}") { ErrorMessage = text }
        : compare.ErrorMessageResourceName is null ? compare
        : new("{other}")
        {
            ErrorMessageResourceName = compare.ErrorMessageResourceName,
            ErrorMessageResourceType = compare.ErrorMessageResourceType,
        };
}
