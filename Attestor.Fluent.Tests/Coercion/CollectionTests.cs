using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.Globalization;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class CollectionTests
{
    private static readonly Type[] Lists =
    [
        typeof(int[]), typeof(List<int>), typeof(IList<int>), typeof(ICollection<int>), typeof(IEnumerable<int>), typeof(IReadOnlyList<int>),
        typeof(IReadOnlyCollection<int>), typeof(Collection<int>), typeof(ReadOnlyCollection<int>), typeof(ObservableCollection<int>),
        typeof(HashSet<int>), typeof(ISet<int>), typeof(IReadOnlySet<int>), typeof(SortedSet<int>), typeof(ReadOnlySet<int>), typeof(FrozenSet<int>),
        typeof(LinkedList<int>), typeof(Queue<int>), typeof(Stack<int>), typeof(ConcurrentQueue<int>), typeof(ConcurrentStack<int>),
        typeof(ImmutableArray<int>), typeof(ImmutableArray<int>?), typeof(ImmutableList<int>), typeof(IImmutableList<int>),
        typeof(ImmutableHashSet<int>), typeof(IImmutableSet<int>), typeof(ImmutableSortedSet<int>), typeof(ImmutableQueue<int>),
        typeof(IImmutableQueue<int>), typeof(ImmutableStack<int>), typeof(IImmutableStack<int>), typeof(Numbers),
    ];

    private static readonly Type[] Dictionaries =
    [
        typeof(Dictionary<int, int>), typeof(IDictionary<int, int>), typeof(IReadOnlyDictionary<int, int>), typeof(ReadOnlyDictionary<int, int>),
        typeof(SortedDictionary<int, int>), typeof(SortedList<int, int>), typeof(OrderedDictionary<int, int>), typeof(ConcurrentDictionary<int, int>),
        typeof(FrozenDictionary<int, int>), typeof(ImmutableDictionary<int, int>), typeof(IImmutableDictionary<int, int>),
        typeof(ImmutableSortedDictionary<int, int>), typeof(List<KeyValuePair<int, int>>), typeof(IEnumerable<KeyValuePair<int, int>>),
        typeof(IReadOnlyList<KeyValuePair<int, int>>), typeof(KeyValuePair<int, int>[]),
    ];

    private interface IKind
    {
        void Check(string full, string form, string empty, string bad, string patch, string patched);
    }

    [TestCaseSource(nameof(Lists))]
    public void Every_kind_of_list_is_read_written_and_replaced(Type type) =>
        KindOf(type).Check("[1,2,3]", "value[]=1&value[]=2&value[]=3", "[]", "['x',-1,null]", "[4]", "[4]");

    [TestCaseSource(nameof(Dictionaries))]
    public void Every_kind_of_dictionary_is_read_written_and_merged(Type type) =>
        KindOf(type).Check("{'1':1,'2':2}", "value[1]=1&value.2=2", "{}", "{'0':'x','1':-1,'2':null}", "{'1':null,'3':3}", "{'2':2,'3':3}");

    [Test]
    public void Dictionary_keys_stay_as_they_are()
    {
        var schema = EntitySchema<Box<Dictionary<string, int>>>.Attribute(x => x.Value).Build();

        schema.From("{'value':{'A_b':1,'ab':2,'':3,'ab':4}}").Value.Value.ShouldBe(new Dictionary<string, int> { ["A_b"] = 1, ["ab"] = 4, [""] = 3 });
        schema.From("{'value':{'a':1,'a':2}}", Rejecting).ShouldFind("value.a:duplicate_key");
    }

    [Test]
    public void Dictionary_keys_are_read_and_written_without_the_culture()
    {
        var german = new AttestOptions { InputCulture = CultureInfo.GetCultureInfo("de-DE") };
        var schema = EntitySchema<Box<Dictionary<decimal, decimal>>>.Attribute(x => x.Value).Build().WithOptions(german);

        schema.ToJson(schema.From("{'value':{'1.500':'1.500'}}").Value).ShouldBe(Quoted("{'value':{'1.500':1500}}"));
        schema.Create(Map(("value", new Dictionary<decimal, int> { [1.125m] = 1 }))).Value.Keys.ShouldBe([1.125m]);
        schema.From("{'value':{'x':1}}").ShouldFind("value.x:invalid_format");
    }

    [Test]
    public void Nullability_is_honoured_at_every_level() => EntitySchema<Grid>.Attribute(x => x.Rows).Attribute(x => x.Loose).Build()
        .From("{'rows':{'a':[['x',null],null],'b':null},'loose':[null]}").ShouldFind("rows.a[0][1]:required rows.a[1]:required rows.b:required");

    [Test]
    public void An_entity_does_not_share_a_list_with_its_input()
    {
        List<int> given = [1];
        var box = EntitySchema<Box<IReadOnlyList<int>>>.Attribute(x => x.Value).Build().Create(Map(("value", given)));
        given.Add(2);

        box.Value.ShouldBe([1]);
    }

    private static IKind KindOf(Type type) => (IKind)Activator.CreateInstance(typeof(Kind<>).MakeGenericType(type));

    private sealed class Kind<T> : IKind
    {
        private readonly EntitySchema<Box<T>> schema = EntitySchema<Box<T>>.Attribute(x => x.Value).Each(Policy.Of<int>(n => n > 0, "low")).Build();

        public void Check(string full, string form, string empty, string bad, string patch, string patched)
        {
            var box = schema.From($"{{'value':{full}}}").Value;
            ShouldHold(schema.Merge(box, $"{{'value':{patch}}}"), patched);
            ShouldHold(schema.Parse(schema.Serialize(box)), full);
            ShouldHold(schema.Parse(schema.Attributes(box)), full);
            ShouldHold(schema.ParseForm(Form(form)), full);
            ShouldHold(schema.From($"{{'value':{empty}}}"), empty);
            schema.From("{'value':1}").ShouldFind("value:invalid_format");
            schema.From($"{{'value':{bad}}}").Violations.Select(found => $"{found.Pointer}:{found.Key}")
                .ShouldBe(["/value/0:invalid_format", "/value/1:low", "/value/2:required"]);
        }

        private void ShouldHold(Report<Box<T>> report, string json) => schema.ToJson(report.Value).ShouldBe(Quoted($"{{'value':{json}}}"));
    }

    private sealed record Box<T>(T Value);

    private sealed record Grid(Dictionary<string, ImmutableArray<string[]>> Rows, List<string?> Loose);

    private sealed class Numbers : List<int>;
}
