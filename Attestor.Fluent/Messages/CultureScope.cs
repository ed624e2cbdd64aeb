using System.Globalization;

namespace Attestor.Fluent.Messages;

/// <summary>Sets the thread's cultures until it is disposed, for code that cannot be told a culture.</summary>
internal readonly ref struct CultureScope
{
    private readonly (CultureInfo Texts, CultureInfo Formats)? ambient;
    private readonly ExecutionContext? context;

    /// <param name="texts">The UI culture; null changes nothing.</param>
    /// <param name="formats">The culture of numbers and dates; null changes nothing.</param>
    public CultureScope(CultureInfo? texts, CultureInfo? formats = null)
    {
        texts ??= CultureInfo.CurrentUICulture;
        formats ??= CultureInfo.CurrentCulture;
        if (texts.Name == CultureInfo.CurrentUICulture.Name && formats.Name == CultureInfo.CurrentCulture.Name)
        {
            return;
        }

        ambient = (CultureInfo.CurrentUICulture, CultureInfo.CurrentCulture);
        context = ExecutionContext.Capture();
        CultureInfo.CurrentUICulture = texts;
        CultureInfo.CurrentCulture = formats;
    }

    public void Dispose()
    {
        // Putting the context back leaves a thread that followed the default culture following it.
        if (context is not null)
        {
            ExecutionContext.Restore(context);
        }
        else if (ambient is var (texts, formats))
        {
            CultureInfo.CurrentUICulture = texts;
            CultureInfo.CurrentCulture = formats;
        }
    }
}
