using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

// Keys that are paths: all those of a form, and columns such as ShipTo.Town.
internal sealed partial class EntityReader
{
    private Outcome FromForm(FormNode form, object? current, Intake intake)
    {
        if (!form.IsObject())
        {
            return intake.Fail(Unreadable.NotAnObject, Raw.Shown(form));
        }

        if (!TryBegin(current, intake, out var frame))
        {
            return Outcome.Unknown;
        }

        var members = new FormNode?[attributes.Length];
        HashSet<string>? undeclared = null;
        var expected = 0;
        foreach (var field in form)
        {
            if (field.Key.IsAtEnd || intake.IsStopped)
            {
                continue;
            }

            var (index, distance) = keys.Take(ref field.Key, expected);
            if (index < 0 && frame.Unknown is { } unknown)
            {
                unknown.Add(field);
            }
            else if (index < 0)
            {
                SkipUndeclared(field.Key, undeclared ??= [], intake);
            }
            else if (Takes(index, current))
            {
                field.Distance += (int)distance;
                (members[index] ??= new()).Add(field);
                expected = index + 1;
            }
        }

        for (var i = 0; i < members.Length && !intake.IsStopped; i++)
        {
            if (members[i] is { } member)
            {
                attributes[i].Read(member, frame.First + i, current, intake);
            }
        }

        return End(frame, current, intake);
    }

    private static void SkipUndeclared(FormKey key, HashSet<string> seen, Intake intake)
    {
        var name = key.Take().ToString();
        if (!intake.HasRoom(key.CountSteps()))
        {
            intake.Abort(Failure.TooDeep(intake.Options));
        }
        else if (seen.Add(name) && intake.AdmitsItem(seen.Count - 1)
            && intake.Options.RejectUnknownKeys && !intake.IsBelowHeader)
        {
            intake.Remark(Unreadable.UnknownKey, name);
        }
    }

    /// <summary>Keeps a column whose name leads into an attribute; false if it does not.</summary>
    private bool TryGather(string name, object? value, object? current, ref FormNode?[]? flattened)
    {
        if (!FormKey.HasSteps(name))
        {
            return false;
        }

        var key = new FormKey(name);
        var (index, distance) = keys.Take(ref key, 0);
        if (index < 0 || index >= attributes.Length || !(key.IsAtEnd || attributes[index].Reader.HasParts))
        {
            return false;
        }

        if (Takes(index, current))
        {
            // A row may only give its columns in order.
            var field = new FormField(name, Raw.Fetch(value), isText: false) { Key = key, Distance = (int)distance };
            ((flattened ??= new FormNode?[attributes.Length])[index] ??= new()).Add(field);
        }

        return true;
    }

    /// <summary>A value that was given whole outranks its columns, unless it is null.</summary>
    private void ReadFlattened(FormNode?[]? flattened, int first, object? current, Intake intake)
    {
        for (var i = 0; i < flattened?.Length && !intake.IsStopped; i++)
        {
            var cell = intake.Cells[first + i];
            var isGiven = cell.Flaw is not null || cell.Value.Boxed is not null;
            if (flattened[i] is { } columns && (!isGiven || intake.Options.RejectUnknownKeys))
            {
                attributes[i].Read(columns, first + i, current, intake);
            }
        }
    }
}
