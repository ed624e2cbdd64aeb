using Attestor.Fluent.Benchmarks.Cases;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

// The warm-up is long enough for the JIT's last tier, on which every contestant depends.
var warm = Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(150)).WithWarmupCount(8).WithIterationCount(10);
var cold = Job.Default.WithStrategy(RunStrategy.ColdStart).WithLaunchCount(15).WithWarmupCount(0).WithIterationCount(1);
var config = DefaultConfig.Instance
    .AddJob(warm)
    .AddJob(cold)
    .AddFilter(new SimpleFilter(run => run.Descriptor.Type == typeof(ColdStart) == (run.Job.Run.RunStrategy == RunStrategy.ColdStart)))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithBuildTimeout(TimeSpan.FromMinutes(10));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
