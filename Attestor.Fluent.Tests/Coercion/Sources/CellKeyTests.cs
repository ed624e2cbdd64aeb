using System.Data;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class CellKeyTests
{
    [Test]
    public void The_keys_within_a_cell_are_judged_in_each_row()
    {
        var inner = EntitySchema<Boxed<int>>.Attribute(x => x.Value).Build();
        var schema = EntitySchema<Boxed<Boxed<int>>>.Attribute(x => x.Value).Follow(inner).Build();
        using var table = new DataTable();
        table.Columns.Add("value", typeof(object));
        table.Rows.Add(Map(("value", 1), ("odd", 2)));
        using var rows = table.CreateDataReader();

        schema.ParseRows(rows, Rejecting).Single().Report.ShouldFind("value.odd:unknown_key");
    }
}
