namespace Attestor.Fluent.Services;

/// <summary>A <see cref="Dependency{T}"/> of any type, as its module sees it.</summary>
internal interface IDependency
{
    string Description { get; }

    bool IsSupplied { get; }

    void DrawOn(IServiceProvider? provider);
}
