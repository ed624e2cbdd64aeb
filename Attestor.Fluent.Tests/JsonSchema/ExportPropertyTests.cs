namespace Attestor.Fluent.Tests.JsonSchema;

public class ExportPropertyTests
{
    private const int Schemas = 40, Documents = 40;

    [Test]
    public void The_validator_agrees_on_input_when_the_schema_is_expressible()
    {
        var (valid, invalid) = (0, 0);
        foreach (var (seed, schema, documents) in Cases(isExpressible: true))
        {
            var export = schema.ToJsonSchema();
            export.Omissions.ShouldBeEmpty($"seed {seed}");
            var referee = new Referee(export);
            foreach (var json in documents)
            {
                var isValid = schema.ParseJson(json).IsValid;
                Expect(referee.Accepts(json) == isValid, seed, json, export);
                _ = isValid ? valid++ : invalid++;
            }
        }

        Math.Min(valid, invalid).ShouldBeGreaterThan(Schemas * Documents / 10);
    }

    [Test]
    public void Input_is_never_tighter_and_looser_only_with_an_omission([Values] bool checksFormats)
    {
        var (refused, forgiven) = (0, 0);
        foreach (var (seed, schema, documents) in Cases(isExpressible: false))
        {
            var export = schema.ToJsonSchema();
            var referee = new Referee(export, checksFormats);
            foreach (var json in documents)
            {
                var (isValid, isAccepted) = (schema.ParseJson(json).IsValid, referee.Accepts(json));
                Expect(isValid == isAccepted || (isAccepted && (!checksFormats || !export.Omissions.IsEmpty)), seed, json, export);
                (refused, forgiven) = (refused + (isAccepted ? 0 : 1), forgiven + (isAccepted && !isValid ? 1 : 0));
            }
        }

        Math.Min(refused, forgiven).ShouldBeGreaterThan(Schemas * Documents / 50);
    }

    [Test]
    public void The_output_of_a_valid_entity_conforms([Values] bool isExpressible)
    {
        var written = 0;
        foreach (var (seed, schema, documents) in Cases(isExpressible))
        {
            var export = schema.ToJsonSchema(JsonSchemaDirection.Output);
            var referee = new Referee(export);
            foreach (var json in Entities(schema, documents).Select(entity => schema.ToJson(entity)))
            {
                Expect(referee.Accepts(json), seed, json, export);
                written++;
            }
        }

        written.ShouldBeGreaterThan(Schemas * Documents / 10);
    }

    [Test]
    public void A_patch_that_leaves_an_entity_valid_conforms([Values] bool isExpressible)
    {
        var (applied, refused) = (0, 0);
        foreach (var (seed, schema, documents) in Cases(isExpressible))
        {
            var export = schema.ToJsonSchema(JsonSchemaDirection.Patch);
            var (referee, entities) = (new Referee(export), Entities(schema, documents).Take(4).ToList());
            foreach (var json in documents)
            {
                var (isValid, isAccepted) = (entities.Exists(entity => schema.PatchJson(entity, json).IsValid), referee.Accepts(json));
                Expect(isAccepted || !isValid, seed, json, export);
                (applied, refused) = (applied + (isValid ? 1 : 0), refused + (isAccepted ? 0 : 1));
            }
        }

        Math.Min(applied, refused).ShouldBeGreaterThan(Schemas * Documents / 10);
    }

    private static IEnumerable<(int Seed, EntitySchema<Sample> Schema, string[] Documents)> Cases(bool isExpressible)
    {
        for (var seed = 0; seed < Schemas; seed++)
        {
            var random = new Random(seed);
            var options = new AttestOptions { Exact = true, Context = seed % 3 == 0 ? "a" : "all", RejectUnknownKeys = seed % 7 == 0 };
            var (schema, documents) = (new SchemaGenerator(random, isExpressible).Next().WithOptions(options), new DocumentGenerator(random));
            yield return (seed, schema, [.. Enumerable.Range(0, Documents).Select(_ => documents.Next())]);
        }
    }

    private static IEnumerable<Sample> Entities(EntitySchema<Sample> schema, string[] documents) =>
        documents.Select(json => schema.ParseJson(json)).Where(report => report.IsValid).Select(report => report.Value);

    private static void Expect(bool holds, int seed, string json, JsonSchemaExport export)
    {
        if (!holds)
        {
            Assert.Fail($"Seed {seed}: the verdicts differ on {json} under {export.Schema.ToJsonString()}, which leaves out [{string.Join("; ", export.LeftOut())}].");
        }
    }
}
