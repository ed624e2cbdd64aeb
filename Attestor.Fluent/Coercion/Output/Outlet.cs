using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Output.Forms;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// Writes the values at a place that are declared as <typeparamref name="T"/>. If that type leaves only one form, it
/// keeps the form that the place chose for the first value, and boxes no more.
/// </summary>
internal sealed class Outlet<T>(Place place)
{
    private Scalar<T>? scalar;
    private IStructForm<T>? structForm;
    private Form? onlyForm;
    private bool isSettled;

    /// <summary>Whether the values are known to be single ones, which ask for no <see cref="Hop"/>.</summary>
    public bool IsScalar => scalar is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Utf8JsonWriter json, T value, Trail trail, Hop hop)
    {
        if (value is null)
        {
            json.WriteNullValue();
        }
        else if (scalar is { } typed)
        {
            WriteScalar(json, typed, value);
        }
        else if (typeof(T).IsValueType && structForm is { } form)
        {
            form.Write(json, value, trail, hop);
        }
        else
        {
            object boxed = value;
            if ((onlyForm ?? FormOf(boxed)) is { } chosen)
            {
                chosen.Write(json, boxed, trail, hop);
            }
            else
            {
                json.WriteNullValue();
            }
        }
    }

    private void WriteScalar(Utf8JsonWriter json, Scalar<T> typed, T value)
    {
        try
        {
            // Most values are ASCII text, which no conversion changes or refuses.
            if (value is string text && Ascii.IsValid(text))
            {
                json.WriteStringValue(text);
            }
            else
            {
                typed.Write(json, value);
            }
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Form? FormOf(object value)
    {
        var form = place.FormOf(value);
        if (!isSettled && form is not null)
        {
            Settle(form);
        }

        return form;
    }

    private void Settle(Form form)
    {
        // An array is sealed, but may be one of a derived type of items.
        if (typeof(T).IsSealed && !Place.HasStandInsForNull(typeof(T)))
        {
            onlyForm = typeof(T).IsArray ? null : form;

            // Text that has a conversion may not take the shortcut for text.
            var isTyped = form is ScalarForm || (form is DeclaredForm && typeof(T) != typeof(string));
            scalar = isTyped && place.ScalarOf(typeof(T)) is Scalar<T> { NeedsZone: false } typed ? typed : null;
        }

        structForm = form as IStructForm<T>;
        isSettled = true;
    }
}
