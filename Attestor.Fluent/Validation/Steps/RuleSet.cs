using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>The steps of a schema or a chain, apart from their types.</summary>
internal sealed class RuleSet
{
    public static readonly RuleSet Empty = new(null, [], flagCount: 0);

    /// <summary>Null for a chain, which is no level of nesting and leaves null to its rules.</summary>
    public readonly SchemaDescriptor? Schema;
    public readonly SecretScope? Secrets;
    public readonly Step[] Steps;

    /// <summary>The <see cref="StepRunner{T}"/> of each step that has anything to do for a whole entity.</summary>
    public readonly List<object> Runners = [];

    /// <summary>How many <see cref="Flags"/> the steps share.</summary>
    public readonly int FlagCount;
    public readonly bool IsAsync;

    private int size;

    public RuleSet(SchemaDescriptor? schema, Step[] steps, int flagCount)
    {
        Schema = schema;
        Secrets = schema is null ? null : new(schema);
        Steps = steps;
        FlagCount = flagCount;
        foreach (var step in steps)
        {
            IsAsync |= step.IsAsync;
            if (step.Runner is not null)
            {
                Runners.Add(step.Runner);
            }
        }
    }

    /// <inheritdoc cref="Node.Size"/>
    public int Size =>
        size > 0 ? size : size = Emitter.SizeOf(Steps.Select(step => step.Size).Append(Schema is null ? 0 : 1));

    /// <summary>Enters the entity, or reports that it lies too deep.</summary>
    public bool TryEnter(Run run) => Schema is null || run.Descend();

    /// <summary>Leaves the entity, or its flaw, whose failures were logged since <paramref name="start"/>.</summary>
    public void Leave<T>(int start, T entity, Run run)
    {
        if (Schema is null)
        {
            return;
        }

        run.Ascend();
        if (run.Count > start)
        {
            Secrets!.End(start, entity, run);
            run.Within(start, LogScope.Of(Schema));
        }
    }
}
