using CsCheck;
using static Attestor.Fluent.Tests.Entities.Known;

namespace Attestor.Fluent.Tests.Entities;

internal sealed class EntitySetTests
{
    [Test]
    public void A_member_is_found_by_any_of_its_uuids()
    {
        var item = As(One, Two);
        EntitySet<Item> set = [item];
        set.Find(Two.ToUpperInvariant()).ShouldBeSameAs(item);
        set.Find(Guid.Parse(One)).ShouldBeSameAs(item);
        set.Find(Three).ShouldBeNull();
        set.Contains(new Row([Three, Two])).ShouldBeTrue();
    }

    [Test]
    public void An_entity_that_bridges_two_members_is_not_added_but_can_replace_them()
    {
        var (first, second, bridge) = (As(One, Three), As(Two), As(Two, One));
        EntitySet<Item> set = new([first, second, bridge]);
        set.Count.ShouldBe(2);
        set.FindAll(bridge).ShouldBe([second, first]);
        set.Replace(bridge).ShouldBe([second, first]);
        set.ShouldHaveSingleItem().ShouldBeSameAs(bridge);
        set.Find(Three).ShouldBeNull();
    }

    [Test]
    public void Something_without_a_uuid_cannot_be_a_member()
    {
        EntitySet<Row> set = [];
        Should.Throw<ArgumentException>(() => set.Add(new([])));
        Should.Throw<ArgumentException>(() => set.Replace(new(default)));
        set.ShouldBeEmpty();
    }

    [Test]
    public void The_set_does_what_a_list_searched_by_equality_does() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 9].Array[1, 3]).Array[0, 30].Sample(
            steps =>
            {
                EntitySet<Item> set = [];
                List<Item> list = [];
                foreach (var (step, numbers) in steps)
                {
                    var item = As([.. numbers.Select(number => new Uuid($"id-{number}"))]);
                    var equal = list.FindAll(item.Equals);
                    if (step == 0)
                    {
                        set.Add(item).ShouldBe(equal.Count == 0);
                        list.AddRange(equal.Count == 0 ? [item] : []);
                    }
                    else
                    {
                        (step == 1 ? set.Replace(item) : set.Remove(item)).ShouldBe(equal, ignoreOrder: true);
                        list = [.. list.FindAll(other => other != item), .. step == 1 ? [item] : Array.Empty<Item>()];
                    }

                    set.SequenceEqual(list, ReferenceEqualityComparer.Instance).ShouldBeTrue();
                }
            },
            seed: "0000000000001",
            iter: 200,
            threads: 1);
}
