namespace Attestor.Fluent;

/// <summary>Marks a stand-in for a missing object. Schemas treat such a value as null.</summary>
public interface INullObject;
