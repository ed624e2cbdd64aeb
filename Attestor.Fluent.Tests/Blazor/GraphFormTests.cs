namespace Attestor.Fluent.Tests.Blazor;

public sealed class Person
{
    public string Name { get; set; } = "Ann";

    public List<Person> Friends { get; set; } = [];
}

public sealed class GraphFormTests : FormTests<Person>
{
    [Test]
    public async Task A_model_in_which_all_objects_refer_to_each_other_is_walked_once()
    {
        EntitySchema<Person> people = null;
        people = EntitySchema<Person>
            .Attribute(x => x.Name).Trim().NotBlank()
            .Attribute(x => x.Friends).Each(() => people)
            .Build();
        List<Person> all = [.. Enumerable.Range(0, 20).Select(_ => new Person())];
        all.ForEach(person => person.Friends = [.. all]);
        var last = all[^1];
        AddText("last", () => last.Name, text => last.Name = text);
        Show(all[0], people);

        await Enter("last", "");
        MessagesOf("last").ShouldBe(["Name must not be blank."]);
        await Enter("last", " Bo ");
        await Submit();

        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(all[0]);
        last.Name.ShouldBe("Bo");
    }
}
