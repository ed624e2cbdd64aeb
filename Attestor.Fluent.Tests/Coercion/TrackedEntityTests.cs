using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class TrackedEntityTests : IDisposable
{
    private static readonly EntitySchema<Post> Posts = EntitySchema<Post>.Attribute(x => x.Title).NotBlank().Build();

    private static readonly EntitySchema<Blog> Blogs = EntitySchema<Blog>
        .Attribute(x => x.Name).NotBlank()
        .Attribute(x => x.Posts).MinCount(1).Each(Posts)
        .Build();

    private readonly SqliteConnection connection = new("Data Source=:memory:");

    [SetUp]
    public void Create()
    {
        connection.Open();
        using var journal = Open();
        journal.Database.EnsureCreated();
        var blog = new Blog { Name = "Notes", Posts = { new() { Title = "old" } } };
        journal.AddRange(blog, new Link { Url = "a", Blog = blog });
        journal.SaveChanges();
    }

    public void Dispose() => connection.Dispose();

    [TestCase("{'name':''}", "name:not_blank")]
    [TestCase("{'name':'Diary'}", "")]
    public void A_patch_of_a_proxy_leaves_the_tracker_as_it_was(string patch, string expected)
    {
        using var ours = Open();

        var report = Blogs.Merge(ours.Blogs.Single(), patch);

        report.ShouldFind(expected);
        report.Subject.ShouldBeOfType<Blog>().Posts.Single().Title.ShouldBe("old");
        ours.ChangeTracker.HasChanges().ShouldBeFalse();
        ours.ChangeTracker.Entries().Count().ShouldBe(2);
    }

    [Test]
    public void Only_navigations_that_the_rules_could_read_are_loaded()
    {
        var curious =
            EntitySchema<Post>.Attribute(x => x.Title).Ensure(post => post.Title != post.Blog.Name, "same").Build();
        using var ours = Open();
        var post = ours.Posts.Single();

        Posts.Merge(post, "{'title':'new'}").ShouldFind("");
        ours.Entry(post).Reference(x => x.Blog).IsLoaded.ShouldBeFalse();
        curious.Merge(post, "{'title':'Notes'}").ShouldFind(":same");
        ours.ChangeTracker.HasChanges().ShouldBeFalse();
    }

    [Test]
    public void A_copy_has_no_injected_loader()
    {
        using var ours = Open(usesProxies: false);
        var link = ours.Links.Single();

        var copy = EntitySchema<Link>.Attribute(x => x.Url).Attribute(x => x.Blog).Build().Merge(link, "{'url':'b'}")
            .Value;

        (copy.HasLoader(), link.HasLoader()).ShouldBe((false, true));
        copy.Blog.ShouldBeSameAs(link.Blog);
        ours.ChangeTracker.HasChanges().ShouldBeFalse();
    }

    [Test]
    public void A_patch_in_place_saves_its_own_changes_and_no_others()
    {
        var schema = EntitySchema<Post>.Attribute(x => x.Title).Attribute(x => x.Blog).Follow(Blogs).Build();
        using var ours = Open();
        using var theirs = Open();
        var post = ours.Posts.Single();

        schema.PatchJsonInPlace(post, Quoted("{'title':'lost','blog':{'name':''}}")).ShouldFind("blog.name:not_blank");
        ours.ChangeTracker.HasChanges().ShouldBeFalse();
        schema.PatchJsonInPlace(post, Quoted("{'blog':{'name':'Diary'}}")).Value.ShouldBeSameAs(post);
        theirs.Posts.Single().Title = "edited elsewhere";
        theirs.SaveChanges();

        ours.SaveChanges().ShouldBe(1);
        using var later = Open();
        (later.Blogs.Single().Name, later.Posts.Single().Title).ShouldBe(("Diary", "edited elsewhere"));
    }

    private Journal Open(bool usesProxies = true) =>
        new(new DbContextOptionsBuilder<Journal>().UseSqlite(connection).UseLazyLoadingProxies(usesProxies).Options);

    public class Blog
    {
        public int Id { get; set; }

        public string Name { get; set; } = null!;

        public virtual ICollection<Post> Posts { get; } = new List<Post>();
    }

    public class Post
    {
        public int Id { get; set; }

        public string Title { get; set; } = null!;

        public virtual Blog Blog { get; set; } = null!;
    }

    public class Link
    {
        private Blog? blog;

        public int Id { get; set; }

        public string Url { get; set; } = null!;

        public virtual Blog Blog { get => LazyLoader?.Load(this, ref blog) ?? blog!; set => blog = value; }

        private ILazyLoader? LazyLoader { get; set; }

        public bool HasLoader() => LazyLoader is not null;
    }

    private sealed class Journal(DbContextOptions<Journal> options) : DbContext(options)
    {
        public DbSet<Blog> Blogs => Set<Blog>();

        public DbSet<Post> Posts => Set<Post>();

        public DbSet<Link> Links => Set<Link>();
    }
}
