namespace Attestor.Fluent.Tests.Rules;

internal static class RuleAssertions
{
    public static Policy<T> Passes<T>(this Policy<T> policy, params T[] values)
    {
        values.ShouldNotBeEmpty();
        foreach (var value in values)
        {
            policy.Validate(value).Messages.ShouldBeEmpty($"for {value}");
        }

        return policy;
    }

    /// <summary>Each value gives one violation, whose text is the key's own and has no placeholder left.</summary>
    public static Policy<T> Fails<T>(this Policy<T> policy, string key, params T[] values)
    {
        values.ShouldNotBeEmpty();
        foreach (var value in values)
        {
            var violation = policy.Validate(value).Violations.ShouldHaveSingleItem($"for {value}");
            violation.Key.ShouldBe(key);
            violation.Message.ShouldNotContain("{");
            violation.Message.ShouldNotContain($"\"{key}\"");
        }

        return policy;
    }

    public static void IsMistake(Func<object> declare, string remedy) => Should.Throw<SchemaException>(declare).Message.ShouldContain(remedy);
}
