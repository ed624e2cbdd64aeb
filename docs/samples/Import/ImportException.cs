namespace Import;

/// <summary>Why the file as a whole cannot be imported, and what to do about it.</summary>
internal sealed class ImportException(string message) : Exception(message);
