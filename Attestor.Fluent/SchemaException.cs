namespace Attestor.Fluent;

/// <summary>A mistake in a schema or in how it is called. It is the programmer's to fix: bad data never causes one.</summary>
public sealed class SchemaException : Exception
{
    /// <summary>Creates the exception with a message that says what is wrong and what to do.</summary>
    public SchemaException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
