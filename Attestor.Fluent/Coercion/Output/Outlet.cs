using System.Runtime.CompilerServices;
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
            if (!isSettled)
            {
                Settle(boxed);
            }

            place.Write(json, boxed, trail, hop);
        }
    }

    private void WriteScalar(Utf8JsonWriter json, Scalar<T> typed, T value)
    {
        try
        {
            typed.Write(json, value);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }

    private void Settle(object value)
    {
        var form = place.FormOf(value);
        structForm = form as IStructForm<T>;
        if (form is ScalarForm && typeof(T).IsSealed && !Place.HasStandInsForNull(typeof(T)))
        {
            scalar = place.Engine.ScalarOf(typeof(T)) as Scalar<T>;
        }

        isSettled = form is not null;
    }
}
