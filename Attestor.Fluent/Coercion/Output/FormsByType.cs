using Attestor.Fluent.Coercion.Output.Forms;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// The forms of the run-time types seen at one place, which is mostly just one. If two threads add at once, one form
/// is lost and made again.
/// </summary>
internal struct FormsByType<TForm>()
    where TForm : Form
{
    private (Type Type, TForm Form)[] known = [];

    public readonly TForm? Find(object value)
    {
        var type = value.GetType();
        foreach (var entry in known)
        {
            if (ReferenceEquals(entry.Type, type))
            {
                return entry.Form;
            }
        }

        return null;
    }

    public TForm Add(object value, TForm form)
    {
        Volatile.Write(ref known, [.. known, (value.GetType(), form)]);
        return form;
    }
}
