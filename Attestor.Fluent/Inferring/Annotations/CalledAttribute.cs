using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>A validation attribute on a member that no rule stands for, and that words its own failures.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class CalledAttribute(ValidationAttribute attribute, AttributeDescriptor member)
{
    private readonly string key = Results.KeyOf(attribute);

    private ValidationAttribute Attribute => attribute;

    /// <summary>Whether it may look at the entity, and so has to wait until there is one.</summary>
    private bool TakesContext
    {
        get
        {
            const BindingFlags Protected = BindingFlags.Instance | BindingFlags.NonPublic;
            Type[] parameters = [typeof(object), typeof(ValidationContext)];
            var method = attribute.GetType().GetMethod(nameof(attribute.IsValid), Protected, parameters);
            return method?.DeclaringType != typeof(ValidationAttribute);
        }
    }

    /// <summary>
    /// Whether it is one of the framework's own, and neither derives from one nor leads to the user's code.
    /// </summary>
    public static bool IsStandard(ValidationAttribute attribute) =>
        attribute is not CustomValidationAttribute
            && attribute.GetType().Assembly == typeof(ValidationAttribute).Assembly;

    public static bool RunsUserCodeIn(RuleDescriptor rule) =>
        rule.Policy is PredicateLeaf { Test.Target: CalledAttribute called } && !IsStandard(called.Attribute);

    public AttributeBuilder<T, TValue> AddTo<T, TValue>(AttributeBuilder<T, TValue> chain)
    {
        Test<TValue> alone = Check;
        PairTest<T, TValue> paired = Check;
        var draft = ((IChain)chain).Draft;
        draft = TakesContext
            ? draft.Add(member.MemberName, Predicates.OfPair(paired, key, paired), RuleRole.Pair)
            : draft.Add(member.MemberName, Predicates.Of(alone, key, alone), RuleRole.Own);
        return new(draft, member.MemberName);
    }

    private Verdict Check<TValue>(TValue value, AttestOptions options)
    {
        using var culture = new CultureScope(options.MessageCulture);
        return attribute.IsValid(value)
            ? Verdict.Valid
            : Results.Failed(key, attribute.FormatErrorMessage(Label(options)));
    }

    private Verdict Check<T, TValue>(T entity, TValue value, AttestOptions options)
    {
        using var culture = new CultureScope(options.MessageCulture);
        var context =
            new ValidationContext(entity!, Label(options), options.Services, null) { MemberName = member.MemberName };
        return attribute.GetValidationResult(value, context) is { } result
            ? Results.Failed(key, result.ErrorMessage)
            : Verdict.Valid;
    }

    private string Label(AttestOptions options) =>
        new Wording(CultureInfo.CurrentUICulture, options).NameOf(member.ToLabel(inWords: true));
}
