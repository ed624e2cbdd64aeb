using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

public class SubtypeTests
{
    private static readonly EntitySchema<Pet> Pets = Inferred.Of<Pet>();

    [TestCase("'$type': 'dog', 'age': 99", "age:between")]
    [TestCase("'$type': 'puppy', 'age': 99, 'weeks': 0", "age:between weeks:between")]
    [TestCase("'$type': 'fish', 'fins': 0", "fins:between")]
    [TestCase("'$type': 'dog', 'age': 'x'", "age:invalid_format")]
    public void Each_annotation_of_a_subtype_and_its_bases_is_reported_once(string own, string expected) =>
        Pets.Take($"{{ 'name': 'too long', 'collar': {{ 'size': 0 }}, {own} }}")
            .Outline().ShouldBe($"name:max_length collar.size:between {expected}");

    [Test]
    public void A_missing_member_of_the_base_is_reported_once()
    {
        Pets.Take("{ '$type': 'puppy', 'age': 1, 'weeks': 1 }").Outline().ShouldBe("name:required");
        Pets.Validate(new Puppy(null, 1, 1)).Outline().ShouldBe("name:required");
    }

    [Test]
    public void An_object_is_asked_about_itself_once_and_only_if_its_own_members_pass()
    {
        Pets.Validate(new Puppy("Rex", 13, 1)).Outline().ShouldBe("age:invalid");
        Pets.Validate(new Puppy("Rex", 13, 0)).Outline().ShouldBe("weeks:between");
    }

    [Test]
    public void What_the_chain_says_about_the_base_holds_in_every_case()
    {
        var schema =
            EntitySchema<Pet>.Infer().Ignore(x => x.IsSold).Attribute(x => x.Name).Named("nick").Trim().Build();

        schema.Give(schema.Take("{ '$type': 'dog', 'nick': ' Rex ', 'age': 1, 'isSold': true }").Value)
            .ShouldBe("{'$type':'dog','nick':'Rex','collar':null,'kind':'Dog','age':1}");
        schema.Take("{ '$type': 'fish', 'nick': 'Bob', 'fins': 1, 'isSold': true }").Value.IsSold.ShouldBeNull();
    }

    [Test]
    public void A_declared_base_gains_no_members_through_its_cases()
    {
        var schema = EntitySchema<Pet>.Attribute(x => x.Name).Annotations().Build();

        schema.Take("{ '$type': 'dog', 'name': 'Rex', 'age': 1, 'isSold': true }").Value.ShouldBe(new Dog("Rex", 1));
    }

    [Test]
    public void A_case_or_a_subtype_of_the_chain_replaces_the_inferred_one()
    {
        var dogs = EntitySchema<Dog>.Attribute(x => x.Age).AtMost(5).Build();
        var byCase = EntitySchema<Pet>.Infer().Discriminator("is").Case("hound", dogs).Build();
        var bySubtype = EntitySchema<Pet>.Infer().Subtype(dogs).Build();

        byCase.Take("{ 'is': 'hound', 'name': 'Rex', 'age': 99 }").Outline().ShouldBe("age:at_most");
        byCase.Descriptor.Cases.Select(choice => choice.Key).ShouldBe(["hound", "puppy", "fish"]);
        bySubtype.Take("{ '$type': 'dog', 'name': 'Rex', 'age': 99 }").Outline().ShouldBe("age:at_most");
    }

    [Test]
    public void The_export_has_each_case() => Pets.ShouldAgree(
        valid: ["{ '$type': 'dog', 'name': 'Rex', 'age': 1 }", "{ '$type': 'fish', 'name': 'Bob', 'fins': 1 }"],
        invalid:
        [
            "{ 'name': 'Rex', 'age': 1 }",
            "{ '$type': 'dog', 'name': 'Rex', 'age': 99 }",
            "{ '$type': 'fish', 'fins': 1 }",
        ]);

    [Test]
    public void An_included_schema_does_not_double_the_annotations() =>
        EntitySchema<Puppy>.Infer().Include(Inferred.Of<Dog>()).Build()
            .Validate(new("too long", 99, 1) { Collar = new(0) })
            .Outline().Split(' ')
            .ShouldBe(["name:max_length", "age:between", "collar.size:between"], ignoreOrder: true);

    [Test]
    public void A_subtype_with_its_own_schema_can_hold_its_base() =>
        Negation.Schema.Take("{ 'inner': { '$type': 'not', 'inner': { '$type': 'constant', 'value': 2 } } }")
            .Outline().ShouldBe("inner.inner.value:between");

    [JsonDerivedType(typeof(Negation), "not")]
    [JsonDerivedType(typeof(Constant), "constant")]
    private abstract record Term;

    private sealed record Constant([Range(0, 1)] int Value) : Term;

    private sealed record Negation(Term Inner) : Term, IHasSchema<Negation>
    {
        public static EntitySchema<Negation> Schema { get; } = EntitySchema<Negation>.Infer().Build();
    }

    private sealed record Collar([Range(1, 9)] int Size);

    [JsonDerivedType(typeof(Puppy), "puppy")]
    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Fish), "fish")]
    private abstract record Pet([StringLength(3)] string Name)
    {
        public Collar? Collar { get; init; }

        public bool? IsSold { get; init; }

        public string Kind => GetType().Name;
    }

    private record Dog(string Name, [Range(0, 30)] int Age) : Pet(Name), IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Age == 13 ? [new("Unlucky.", [nameof(Age)])] : [];
    }

    private sealed record Puppy(string Name, int Age, [Range(1, 52)] int Weeks) : Dog(Name, Age);

    private sealed record Fish(string Name, [Range(1, 9)] int Fins) : Pet(Name), IHasSchema<Fish>
    {
        public static EntitySchema<Fish> Schema { get; } = EntitySchema<Fish>.Infer().Build();
    }
}
