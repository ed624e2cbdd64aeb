namespace Attestor.Fluent.Tests.Rules;

/// <summary>A chain whose one step answers with the rule itself, to test what no report shows.</summary>
internal sealed class RuleCollector<T> : IRuleChain<Rule, T>, IInvariantChain<Rule>
{
    public Rule Satisfy<TChecked>(Rule<TChecked> rule) => rule;

    public SchemaException Mistake(string problem) => new(problem);
}
