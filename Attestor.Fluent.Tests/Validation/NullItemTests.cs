namespace Attestor.Fluent.Tests.Validation;

public class NullItemTests
{
    [Test]
    public void Items_inside_a_type_argument_may_be_null()
    {
        var boxes = EntitySchema<Box<List<string?>>>.Attribute(x => x.Value).Attribute(x => x.Pages).Attribute(x => x.Notes).Build();
        boxes.Validate(new([null], [[null]], [null!])).Outline().ShouldBe("notes[0]:required");
        boxes.ParseJson("""{ "value": [null], "pages": [[null]], "notes": [null] }""").Outline().ShouldBe("notes[0]:required");
    }

    [Test]
    public void A_writer_gets_no_null_item_that_its_parameter_rules_out()
    {
        var name = EntitySchema<Tag>.Attribute(x => x.Name);
        const string Json = """{ "name": ["a", null] }""";
        name.Writer((string[] parts) => parts[1].Trim()).Build().ParseJson(Json).Outline().ShouldBe("name[1]:required");
        name.Writer<List<string>>(parts => parts[1].Trim()).Build().ParseJson(Json).Outline().ShouldBe("name[1]:required");
        name.Writer((string?[] parts) => parts[1] ?? "none").Build().ParseJson(Json).Value.Name.ShouldBe("none");
        name.Writer<List<string?>>(parts => parts[1] ?? "none").Build().ParseJson(Json).Value.Name.ShouldBe("none");
    }

    [Test]
    public void An_array_of_several_dimensions_is_read_row_by_row() =>
        EntitySchema<Grid>.Attribute(x => x.Cells).Build().Validate(new(new[,] { { "a", "b" }, { null!, "d" } })).Outline().ShouldBe("cells[2]:required");

    private sealed record Box<T>(T Value, T[] Pages, List<string> Notes);

    private sealed record Tag(string Name);

    private sealed record Grid(string[,] Cells);
}
