using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class FormNodeTests
{
    [TestCase("lines[0].sku=a&lines[0][price]=1", "(lines(0(sku=a price=1)))")]
    [TestCase("tags=a&b=1&tags[]=c", "(tags=a,c b=1)")]
    [TestCase("map[a.b]=1&map[A.B]=2&map.c.d=3", "(map(a.b=1 A.B=2 c(d=3)))")]
    [TestCase("lines[][sku]=a&lines[].price=1&lines[][sku]=b", "(lines([](sku=a price=1) [](sku=b)))")]
    [TestCase("l[][a][b]=1&l[][a][c]=2&l[][t][]=x&l[][t][]=y&l[][a][b]=3", "(l([](a(b=1 c=2) t=x,y) [](a(b=3))))")]
    [TestCase("a=1&a.b=2", "(a=1(b=2))")]
    public void Keys_build_a_tree(string form, string expected) => Show(Parse(form)).ShouldBe(expected);

    [Test]
    public void A_broken_key_is_a_plain_name([Values("", "a[", "a]", "a[b", "a[b]c", "a[b[c]]", "a..b", "a.", ".a", "[a]", "a.[b]")] string key) =>
        Show(Parse($"{key}=1")).ShouldBe($"({key}=1)");

    [TestCase("a=x&a[]=y", "=x =y")]
    [TestCase("a[10]=z&a[9]=y&a[008]=x&a[0]=w&a=v", "=v =w =x =y =z")]
    [TestCase("a[][b]=z&a[99999999999999999999999999]=y&a[999999999]=x", "=x =y (b=z)")]
    public void A_list_has_its_values_first_and_no_gaps(string form, string expected)
    {
        Parse(form).Members[0].Value.TryGetItems(out var items).ShouldBeTrue();

        string.Join(' ', items.Select(Show)).ShouldBe(expected);
    }

    [Test]
    public void A_node_with_a_named_child_is_no_list([Values("b", "-1", "1e3", "٣", " 1")] string name) =>
        Parse($"a[0]=1&a[{name}]=2").Members[0].Value.TryGetItems(out _).ShouldBeFalse();

    [TestCase("a.b=1&a.c=2&d=3&d=4", null)]
    [TestCase("a.b.c=1", "too_deep")]
    [TestCase("a=1&b=2&c=3", "too_large")]
    [TestCase("a=1&a[]=2&a[0]=3", "too_large")]
    [TestCase("a=1&a=2&a=3", "too_large")]
    public void Limits_hold_for_each_node(string form, string key) =>
        (FormNode.Parse(Pairs(form), new() { MaxDepth = 2, MaxItems = 2 }, out _)?.Key).ShouldBe(key);

    [Test]
    public void No_key_loses_its_value()
    {
        var random = new Random(4);
        for (var round = 0; round < 2_000; round++)
        {
            var form = string.Join('&', Enumerable.Range(0, 10).Select(_ => random.GetString("a0[[]].", random.Next(9)) + "=v"));

            Show(Parse(form)).Count(c => c == 'v').ShouldBe(10, form);
        }
    }

    internal static IEnumerable<KeyValuePair<string, string>> Pairs(string form) =>
        form.Split('&').Select(pair => pair.Split('=')).Select(pair => KeyValuePair.Create(pair[0], pair[1]));

    private static FormNode Parse(string form)
    {
        FormNode.Parse(Pairs(form), new(), out var root).ShouldBeNull();
        return root;
    }

    private static string Show(FormNode node) =>
        (node.Values.Count > 0 ? "=" + string.Join(',', node.Values) : "")
        + (node.Members.Count > 0 ? $"({string.Join(' ', node.Members.Select(member => member.Key + Show(member.Value)))})" : "");
}
