using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Compiling;

/// <summary>
/// Compiles one method, which does what the interpreter would and writes the same log. Each node emits its own share,
/// and has this class emit all that concerns the log, the limits and the size of the method.
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = Code.OnlyWithJit)]
internal sealed class Emitter
{
    /// <summary>The size of the nodes in one method. Well beyond this, the JIT stops optimizing.</summary>
    public const int MethodSize = 96;

    private readonly List<ParameterExpression> locals = [];

    /// <summary>The count of the log before a failure. A choice logs those of its branches within its own.</summary>
    private ParameterExpression start;
    private ImmutableStack<Enclosure> enclosures = [];
    private LabelTarget? halt;
    private Deferral? deferral;
    private bool isUnrolling;
    private int nodesLeft = MethodSize, searchesLeft = 2 * MethodSize;

    /// <summary>The levels of nesting since the method began. They are only counted in the run around a call.</summary>
    private int depth;

    /// <summary>How many regions have been emitted. Only within one can a null be found.</summary>
    private int regions;

    private Emitter() => start = Local<int>();

    public ParameterExpression Run { get; } = Expression.Parameter(typeof(Run), "run");

    public Expression Options => Field(nameof(Running.Run.Options));

    /// <summary>Whether the limit allows one more level of nesting.</summary>
    public Expression HasRoom => Expression.GreaterThan(Field(nameof(Running.Run.Room)), Expression.Constant(depth));

    private Expression Count => Field(nameof(Running.Run.Count));

    /// <summary>Compiles a method that takes a value, perhaps some more parameters, and the run.</summary>
    public static TDelegate Compile<T, TDelegate>(
        Func<ParameterExpression, Emitter, Expression> body, params ParameterExpression[] more)
    {
        var emit = new Emitter();
        var value = Expression.Parameter(typeof(T), "value");
        var code = body(value, emit);
        return Expression.Lambda<TDelegate>(Expression.Block(emit.locals, code), [value, .. more, emit.Run]).Compile();
    }

    /// <summary>A sum that stays in range, although a schema counts once for each place where it is followed.</summary>
    public static int SizeOf(IEnumerable<int> sizes) => (int)Math.Min(sizes.Sum(size => (long)size), 1 << 20);

    public ParameterExpression Local<T>()
    {
        locals.Add(Expression.Variable(typeof(T)));
        return locals[^1];
    }

    /// <summary>Whether there is still room for code of this size in the method.</summary>
    public bool Fits(int size) => size <= nodesLeft || deferral is not null;

    /// <summary>Emits <c>node.Check</c>: in place, or as a call if the method would grow too large.</summary>
    public Expression Check(Node node, ParameterExpression value)
    {
        if (node.Size > 1 && !Fits(node.Size))
        {
            return Logging(node.EmitCall(value, this));
        }

        return node.Emit(value, this);
    }

    /// <summary>
    /// Emits <c>node.Examine</c>. A value in which the search finds a null is left to the interpreter.
    /// </summary>
    public Expression Examine<T>(Node<T> node, ParameterExpression value) => node.Search is null
        ? Check(node, value)
        : Expression.IfThenElse(
            Expression.Not(Finds(node.Search, value)),
            Check(node, value),
            Logging(Code.Invoke(node.Examine, value, Run)));

    /// <summary>Emits <c>search.Finds</c>: in place, or as a call if the method would grow too large.</summary>
    public Expression Finds(NullSearch search, ParameterExpression value) =>
        search.Size > 1 && search.Size > searchesLeft-- ? search.EmitCall(value, this) : search.Emit(value, this);

    /// <summary>Emits the failing branch of a check, given a call that logs the failure.</summary>
    public Expression Fail(Expression log)
    {
        nodesLeft--;
        var logged = Code.Block([.. Begin(), log, .. Enclosure.EmitEnds(enclosures, start, Run)]);
        return deferral is null ? Code.Block(logged, HaltIfNeeded()) : deferral.Defer(logged, Local<bool>());
    }

    /// <summary>Emits a call of a predicate that answers with a bool, and the logging of a no.</summary>
    public Expression FailUnless<T>(Expression passes, PolicyDescriptor source, Expression value)
    {
        var log = Code.Invoke((T about, Run run) => run.Report(Predicates.No, source, about), value, Run);
        return Code.Unless(passes, Fail(log));
    }

    /// <summary>Emits a call of a rule that answers with a <see cref="Verdict"/>, and the logging of that.</summary>
    public Expression Report<T>(Expression verdict, PolicyDescriptor source, Expression value)
    {
        var answer = Local<Verdict>();
        var log = Code.Invoke((Verdict said, T about, Run run) => run.Report(said, source, about), answer, value, Run);
        return Code.Block(
            Expression.Assign(answer, verdict),
            Code.Unless(Code.Call(IsSilent, answer), Fail(log)));
    }

    /// <summary>Emits a call of the interpreter or of another method, which may log something or find a null.</summary>
    public Expression Logging(Expression call) => Region(() => depth == 0 ? call : Code.Block(
        Expression.SubtractAssign(Field(nameof(Running.Run.Room)), Expression.Constant(depth)),
        call,
        Expression.AddAssign(Field(nameof(Running.Run.Room)), Expression.Constant(depth))));

    /// <summary>
    /// Emits code that opens and closes a region of the log. What lies around it is only told afterwards.
    /// </summary>
    public Expression Region(Func<Expression> body)
    {
        nodesLeft--;
        regions++;
        var count = Local<int>();
        var ends = Code.Block(Enclosure.EmitEnds(enclosures, count, Run));
        return Code.Block(
        [
            .. Begin(count),
            Isolated(body),
            enclosures.Any(enclosure => enclosure.Before is not null)
                ? ends
                : Code.Unless(Expression.Equal(count, Count), ends),
            HaltIfNeeded(),
        ]);
    }

    /// <summary>
    /// Emits code that knows nothing of what lies around it, and from whose end a halted call goes on.
    /// </summary>
    public Expression Isolated(Func<Expression> body)
    {
        var outer = (enclosures, halt);
        enclosures = [];
        halt = Expression.Label();
        var code = Code.Block(body(), Expression.Label(halt));
        (enclosures, halt) = outer;
        return code;
    }

    /// <summary>
    /// Emits a node that <see cref="Node.IsBoolean"/> so that it only notes its failures, to be logged on demand.
    /// </summary>
    public Deferral Defer(Node node, ParameterExpression value)
    {
        var outer = (enclosures, deferral, start);
        var inner = new Deferral(Local<bool>());
        enclosures = [];
        deferral = inner;
        start = Local<int>();
        inner.Body = node.Emit(value, this);
        (enclosures, deferral, start) = outer;
        deferral?.RunsUserCode |= inner.RunsUserCode;
        return inner;
    }

    /// <summary>Emits code whose failures lie within something.</summary>
    public Expression Within(Enclosure enclosure, Func<Expression> body)
    {
        var regionsBefore = regions;
        enclosures = enclosures.Push(enclosure);
        var code = body();
        enclosures = enclosures.Pop();
        if (enclosure.Owner is null || regions == regionsBefore)
        {
            return code;
        }

        var finds = Local<int>();
        return Code.Block(
            Expression.Assign(finds, Field(nameof(Running.Run.Finds))),
            code,
            Code.Unless(Expression.Equal(finds, Field(nameof(Running.Run.Finds))), enclosure.EmitIncomplete(Run)));
    }

    /// <summary>Emits code that lies this many levels of nesting deeper.</summary>
    public Expression Nested(int levels, Func<Expression> body)
    {
        depth += levels;
        var code = body();
        depth -= levels;
        return code;
    }

    /// <summary>Emits a call of a function of the user's.</summary>
    public Expression CallUser(Delegate function, params Expression[] arguments)
    {
        deferral?.RunsUserCode = true;
        return Code.Call(function, arguments);
    }

    /// <summary>Emits an expression of the user's, in place.</summary>
    public Expression ReadByUser(Operand operand, Expression entity)
    {
        deferral?.RunsUserCode = true;
        return Expression.Invoke(operand.Selector, entity);
    }

    /// <summary>
    /// Emits code that may call the user's. Once a null has been found, the interpreter decides what that sees.
    /// </summary>
    public Expression UnlessIncomplete(Func<Expression> interpreted, Func<Expression> compiled) => deferral is not null
        ? compiled()
        : Expression.IfThenElse(
            Expression.ReferenceEqual(Field(nameof(Running.Run.Incomplete)), Expression.Constant(null)),
            compiled(),
            interpreted());

    /// <summary>The same for a node. A number or a text has no parts that could be missing.</summary>
    public Expression UnlessIncomplete<T>(Node<T> node, ParameterExpression value, Func<Expression> compiled) =>
        Rules.PlainTypes.Include(typeof(T))
            ? compiled()
            : UnlessIncomplete(() => Logging(Code.Invoke(node.Check, value, Run)), compiled);

    /// <summary>
    /// Emits one level of a small recursive policy in place, which saves most calls in a tree; else null.
    /// </summary>
    public Expression? Unroll(int size, Func<Expression> body)
    {
        if (isUnrolling || size > MethodSize / 4)
        {
            return null;
        }

        isUnrolling = true;
        var code = body();
        isUnrolling = false;
        return code;
    }

    /// <summary>Counts a visit of a <see cref="PlainDescent"/>; true if no sample is due.</summary>
    public Expression CountDown(string descent)
    {
        var countdown = Expression.Field(
            Field(descent), typeof(PlainDescent).GetField(nameof(PlainDescent.Countdown))!);
        return Expression.GreaterThan(
            Expression.Assign(countdown, Expression.Decrement(countdown)), Expression.Constant(0));
    }

    private static bool IsSilent(Verdict verdict) => verdict.IsSilent;

    private MemberExpression Field(string name) => Expression.Field(Run, typeof(Run).GetField(name)!);

    private IEnumerable<Expression> Begin(ParameterExpression? count = null) =>
    [
        Expression.Assign(count ?? start, Count),
        .. enclosures.Where(enclosure => enclosure.Before is not null).Select(enclosure => enclosure.Before!()),
    ];

    private ConditionalExpression HaltIfNeeded() =>
        Expression.IfThen(Field(nameof(Running.Run.IsHalted)), Expression.Goto(halt!));
}
