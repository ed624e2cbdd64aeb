using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Testing;

/// <summary>Policies with a fixed answer, to put in the place of one that a test is not about.</summary>
public static class StandIn
{
    /// <summary>A policy that passes every value.</summary>
    public static Policy<T> AlwaysValid<T>() => Policy.For<T>();

    /// <summary>A policy that fails every value, null too.</summary>
    /// <param name="key">The key of its one violation.</param>
    public static Policy<T> AlwaysInvalid<T>(string key = Predicates.DefaultKey) => Policy.For<T>().Satisfy(new Refusal<T>(key));

    private sealed class Refusal<T>(string key) : Rule<T>(key)
    {
        internal override bool RejectsNull => true;

        public override bool Test(T value) => false;
    }
}
