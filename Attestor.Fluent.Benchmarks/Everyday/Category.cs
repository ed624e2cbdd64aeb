using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Everyday;

/// <summary>A recursive entity.</summary>
public sealed record Category(string Name, List<Category> Children)
{
    /// <summary>Three levels below the root make 40 nodes.</summary>
    public static Category Sample(int levels = 3) =>
        new($"Level {levels}", [.. Enumerable.Range(0, levels == 0 ? 0 : 3).Select(_ => Sample(levels - 1))]);

    /// <param name="withLambda">
    /// Whether one rule is the user's code, so that the plan must remember each object.
    /// </param>
    public static EntitySchema<Category> Schema(bool withLambda)
    {
        var named = EntitySchema<Category>.Attribute(x => x.Name).NotBlank();
        EntitySchema<Category>? schema = null;
        return schema = (withLambda ? named.Validate(name => name.Length <= 40) : named.MaxLength(40))
            .Attribute(x => x.Children).Each(() => schema)
            .Build();
    }

    public static InlineValidator<Category> Validator()
    {
        var rules = new InlineValidator<Category>();
        rules.RuleFor(x => x.Name).NotEmpty().MaximumLength(40);
        rules.RuleFor(x => x.Children).NotNull();
        rules.RuleForEach(x => x.Children).NotNull().SetValidator(rules);
        return rules;
    }

    public bool IsValidByHand()
    {
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > 40 || Children is null)
        {
            return false;
        }

        foreach (var child in Children)
        {
            if (child?.IsValidByHand() != true)
            {
                return false;
            }
        }

        return true;
    }
}
