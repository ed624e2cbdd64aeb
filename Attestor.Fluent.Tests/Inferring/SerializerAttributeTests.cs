using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;

namespace Attestor.Fluent.Tests.Inferring;

public partial class SerializerAttributeTests
{
    private enum State
    {
        [EnumMember(Value = "in-review")]
        Pending,
        SentBack,
    }

    [Flags]
    [JsonConverter(typeof(JsonStringEnumConverter<Access>))]
    private enum Access
    {
        [EnumMember(Value = "r")]
        Read = 1,
        Write = 2,
    }

    [Test]
    public void A_members_converter_reads_and_writes_it_alone()
    {
        var schema = Inferred.Of<Priced>();
        var priced = schema.Take("{ 'price': 1999, 'deposit': 50, 'weight': 3, 'nick': '' }").Value;

        priced.ShouldBe(new(19.99m, 0.5m, 3, null));
        schema.Give(priced).ShouldBe("{'price':1999,'deposit':50,'weight':3,'nick':null}");
        schema.ParseForm([new("price", "250"), new("weight", "1")]).Value.Price.ShouldBe(2.5m);
    }

    [Test]
    public void What_a_converter_throws_is_a_violation_at_its_path() =>
        Inferred.Of<Wrapped<Priced[]>>().Take("{ 'value': [{ 'price': 1.5, 'deposit': {}, 'weight': 'x' }] }").Outline()
            .ShouldBe("value[0].price:invalid_format value[0].deposit:invalid_format value[0].weight:invalid_format");

    [Test]
    public void A_declared_attribute_obeys_its_converter_only_when_asked_to()
    {
        var chain = EntitySchema<Priced>.Attribute(x => x.Price).Attribute(x => x.Weight);

        chain.Build().Take("{ 'price': 1999, 'weight': 1 }").Value.Price.ShouldBe(1999);
        chain.Annotations().Build().Take("{ 'price': 1999, 'weight': 1 }").Value.Price.ShouldBe(19.99m);
    }

    [Test]
    public void The_converter_of_a_collection_type_outranks_its_items()
    {
        var schema = Inferred.Of<Wrapped<Tags>>();

        schema.Take("{ 'value': 'a b' }").Value.Value.ShouldBe(["a", "b"]);
        schema.Give(new(["c", "d"])).ShouldBe("{'value':'c d'}");
    }

    [Test]
    public void The_applications_converters_reach_items_and_declared_schemas_and_rank_below_the_chains()
    {
        var options = new JsonSerializerOptions(JsonSerializerOptions.Web) { Converters = { new Cents() } };
        var inner = EntitySchema<Wrapped<decimal?[]>>.Attribute(x => x.Value).Build();
        var chain = EntitySchema<Wrapped<Wrapped<decimal?[]>>>.Infer(options).Attribute(x => x.Value).Follow(inner);
        var tenths = ValueConversion.Of<decimal, long>(count => count / 10m, value => (long)(value * 10));

        chain.Build().Take("{ 'value': { 'value': [150, null] } }").Value.Value.Value.ShouldBe([1.5m, null]);
        chain.Conversions(tenths).Build().Take("{ 'value': { 'value': [150] } }").Value.Value.Value.ShouldBe([15m]);
    }

    [Test]
    public void An_enum_has_the_names_of_its_members_and_of_the_naming_policy()
    {
        var options = new JsonSerializerOptions(JsonSerializerOptions.Web)
        {
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseUpper) },
        };
        var schema = EntitySchema<Wrapped<State?>>.Infer(options).Build();

        schema.Take("{ 'value': 'in-review' }").Value.Value.ShouldBe(State.Pending);
        schema.Take("{ 'value': 'PENDING' }").Value.Value.ShouldBe(State.Pending);
        schema.Take("{ 'value': 'lost' }").Messages.ShouldBe(["Value must be one of: in-review, SENT_BACK."]);
        schema.Give(new(State.SentBack)).ShouldBe("{'value':'SENT_BACK'}");
        schema.Serialize(new(State.SentBack))["value"].ShouldBe("SENT_BACK");
        schema.ShouldAgree(["{ 'value': 'in-review' }"], ["{ 'value': 'Pending' }"]);
    }

    [Test]
    public void Renamed_flags_can_come_as_a_list()
    {
        var schema = Inferred.Of<Wrapped<Access>>();

        schema.Give(schema.Take("{ 'value': ['r', 'Write'] }").Value).ShouldBe("{'value':'r, Write'}");
    }

    [Test]
    public void A_required_key_must_be_there_though_it_may_be_null()
    {
        var schema = Inferred.Of<Demanding>();

        schema.Take("{}").Outline().ShouldBe("note:required size:required code:required");
        schema.Take("{ 'note': null, 'size': 1, 'code': null }").Outline().ShouldBe("");
        EntitySchema<Demanding>.Infer().Attribute(x => x.Size).Default(2).Build().Take("{}").Outline()
            .ShouldBe("note:required code:required");
    }

    [Test]
    public void The_options_can_require_the_parameters_of_a_constructor() =>
        EntitySchema<Wrapped<int?>>.Infer(new() { RespectRequiredConstructorParameters = true }).Build()
            .Take("{}").Outline().ShouldBe("Value:required");

    [Test]
    public void Extension_data_keeps_the_unknown_keys()
    {
        static void Keeps<TData>()
            where TData : class
        {
            var schema = Inferred.Of<Open<TData>>();
            schema.Give(schema.Take("{ 'a': [1], 'id': 2, 'b': null }").Value).ShouldBe("{'id':2,'a':[1],'b':null}");
        }

        Keeps<Dictionary<string, JsonElement>>();
        Keeps<IDictionary<string, object>>();
        Keeps<JsonObject>();
    }

    [Test]
    public void An_ignored_member_cannot_be_smuggled_out_through_extension_data()
    {
        var schema = EntitySchema<Open<JsonObject>>.Infer().Ignore(x => x.Id).Build();

        schema.Give(schema.Take("{ 'id': 2, 'a': 1 }").Value).ShouldBe("{'a':1}");
    }

    [Test]
    public void A_type_can_refuse_unknown_keys() =>
        Inferred.Of<Closed>().WithOptions(new() { Exact = true }).Take("{ 'id': 1, 'other': 2 }")
            .Outline().ShouldBe("other:unknown_key");

    [Test]
    public void The_conditions_for_ignoring_a_member_hold()
    {
        var schema = Inferred.Of<Sparse>();

        schema.Give(schema.Take("{ 'secret': 1, 'stamp': 2 }").Value).ShouldBe("{'stamp':0}");
        schema.Serialize(new()).Keys.ShouldBe(["stamp"]);
        schema.Give(new() { Note = "", Count = 1 }).ShouldBe("{'note':'','count':1,'stamp':0}");
    }

    [Test]
    public void The_options_can_leave_out_what_has_no_setter() =>
        EntitySchema<Summed>.Infer(new() { IgnoreReadOnlyProperties = true }).Build().Give(new(1))
            .ShouldBe("{'Part':1}");

    [Test]
    public void A_base_that_is_not_abstract_needs_no_discriminator()
    {
        var schema = Inferred.Of<Vehicle>();

        schema.Give(schema.Take("{ 'wheels': 2 }").Value).ShouldBe("{'wheels':2}");
        schema.Take("{ '$type': 'boat', 'wheels': 0 }").Outline().ShouldBe("$type:invalid_format");
        schema.PatchJson(new Vehicle(2), """{ "wheels": 3 }""").Value.ShouldBe(new(3));
        schema.ShouldAgree(["{ 'wheels': 2 }"], ["{ '$type': 'boat', 'wheels': 0 }"]);
    }

    [Test]
    public void A_discriminator_can_be_a_number()
    {
        var schema = Inferred.Of<Vehicle>();

        schema.Give(schema.Take("{ '$type': 1, 'wheels': 6, 'load': 9 }", Exports.Exact).Value)
            .ShouldBe("{'$type':1,'wheels':6,'load':9}");
        schema.Serialize(new Truck(6, 9))["$type"].ShouldBe(1);
    }

    [Test]
    public void A_subtype_without_a_discriminator_is_written_in_full()
    {
        Inferred.Of<Vehicle>().Give(new Cart(2, "ox")).ShouldBe("{'wheels':2,'animal':'ox'}");
        Inferred.Of<Reply>().Give(new Refusal(4, "no")).ShouldBe("{'code':4,'reason':'no'}");
        Inferred.Of<Reply>().Take("{ 'code': 1 }").Value.ShouldBe(new(1));
    }

    [Test]
    public void An_unknown_discriminator_can_mean_the_base()
    {
        var schema = Inferred.Of<Note>();

        schema.Give(schema.Take("{ '$type': 'new', 'text': 'a' }").Value).ShouldBe("{'$type':'plain','text':'a'}");
        schema.Take("{ 'text': 'a' }").Value.ShouldBe(new("a"));
    }

    [Test]
    public void A_type_that_parses_itself_comes_as_text_or_as_the_serializer_writes_it()
    {
        var schema = Inferred.Of<Wrapped<Span>>();

        schema.Take("{ 'value': '1-2' }").Value.Value.ShouldBe(new(1, 2));
        schema.ParseForm([new("value", "1-2")]).Value.Value.ShouldBe(new(1, 2));
        schema.ParseForm([new("value.from", "1"), new("value.to", "2")]).Value.Value.ShouldBe(new(1, 2));
        schema.Give(schema.Take("{ 'value': { 'from': 1, 'to': 2 } }").Value).ShouldBe("{'value':{'from':1,'to':2}}");
    }

    [Test]
    public void What_a_resolver_says_counts_as_the_attributes_do()
    {
        var options = new JsonSerializerOptions
        {
            TypeInfoResolver = JsonSerializerOptions.Default.TypeInfoResolver.WithAddedModifier(contract =>
            {
                contract.Properties.RemoveAt(1);
                contract.Properties[0].Name = "start";
            }),
        };

        EntitySchema<Span>.Infer(options).Build().Give(new(1, 2)).ShouldBe("{'start':1}");
    }
}
