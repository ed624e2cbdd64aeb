using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>What System.Text.Json makes of types under one set of options.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Serializer
{
    private static readonly DefaultJsonTypeInfoResolver Reflection = new();
    private static readonly ConditionalWeakTable<JsonSerializerOptions, Serializer> Known = [];

    private readonly ConditionalWeakTable<Type, Contract> contracts = [];

    private Serializer(JsonSerializerOptions? given)
    {
        AreOptionsGiven = given is not null;
        Naming = given is null ? null : given.PropertyNamingPolicy ?? new AsDeclared();

        // A copy, as the application may not have finished with its own. A generated context may lack some types.
        Options = given is null ? new() : new(given);
        foreach (var converter in Options.Converters.Where(WritesReplies).ToList())
        {
            Options.Converters.Remove(converter);
        }

        Options.TypeInfoResolver = JsonTypeInfoResolver.Combine(Options.TypeInfoResolver, Reflection);
        Options.MakeReadOnly();
        Converters = new(Options);
    }

    public static Serializer Default { get; } = new(null);

    public JsonSerializerOptions Options { get; }

    public Converters Converters { get; }

    /// <summary>Whether the options are an application's own.</summary>
    public bool AreOptionsGiven { get; }

    /// <summary>Null for the library's own.</summary>
    public JsonNamingPolicy? Naming { get; }

    public static Serializer Of(JsonSerializerOptions options) =>
        options.IsReadOnly ? Known.GetValue(options, static given => new(given)) : new(options);

    /// <exception cref="SchemaException">The serializer refuses the type.</exception>
    public Contract ContractOf(Type type) => contracts.GetValue(type, Resolve);

    /// <summary>The ASP.NET Core package has a converter that hands each registered type back to its schema.</summary>
    private static bool WritesReplies(JsonConverter converter) =>
        converter.GetType().Assembly.GetName().Name == "Attestor.Fluent.AspNetCore";

    private Contract Resolve(Type type)
    {
        try
        {
            // The options themselves would also resolve each nested type, even one that the chain is to ignore.
            return new(Options.TypeInfoResolver!.GetTypeInfo(type, Options)!, this);
        }
        catch (Exception error) when (error is InvalidOperationException or NotSupportedException or ArgumentException)
        {
            throw new SchemaException(
                $"System.Text.Json refuses {TypeNames.Of(type)}, so its annotations cannot be read. "
                + $"Correct that, or declare a schema for it. {error.Message}",
                error);
        }
    }

    private sealed class AsDeclared : JsonNamingPolicy
    {
        public override string ConvertName(string name) => name;
    }
}
