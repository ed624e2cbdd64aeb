using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>A Kestrel server on a free loopback port, with a client for it.</summary>
internal sealed class Site : IAsyncDisposable, ILoggerProvider, ILogger
{
    private WebApplication app;

    public HttpClient Client { get; private set; }

    public IServiceProvider Services => app.Services;

    /// <summary>What the server has logged as an error.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<Site> StartAsync(Action<WebApplication> map, Action<IServiceCollection> configure = null, string environment = "Production")
    {
        var site = new Site();
        var builder = WebApplication.CreateEmptyBuilder(new() { EnvironmentName = environment, ApplicationName = typeof(Site).Assembly.GetName().Name });
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.AddProvider(site);
        builder.Services.AddRouting().AddScoped<Names>().AddAttestor(schemas => schemas.Add<Member>().Add<Basket>()).AddAttestorAspNetCore();
        configure?.Invoke(builder.Services);
        site.app = builder.Build();
        try
        {
            map(site.app);
            await site.app.StartAsync();
        }
        catch
        {
            await site.app.DisposeAsync();
            throw;
        }

        site.Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(site.app.Urls.Single()) };
        return site;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        if (logLevel >= LogLevel.Error)
        {
            Errors.Enqueue($"{formatter(state, exception)} {exception}");
        }
    }

    void IDisposable.Dispose()
    {
    }
}
