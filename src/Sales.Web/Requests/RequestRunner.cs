using System.Data.Common;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Sales.Web.Requests;

/// <summary>Runs each request within the caps and against one state of the database, and turns its faults into answers.</summary>
internal sealed partial class RequestRunner(SalesWebOptions options, SemaphoreSlim turns, ILogger<RequestRunner> logger)
{
    public async Task RunAsync(HttpContext context, Resource resource)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(resource.Writes ? Timeout.InfiniteTimeSpan : options.QueryTimeout);
        var request = new SalesRequest(context, resource, options, deadline.Token);

        IHeaderDictionary headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "default-src 'none'; frame-ancestors 'none'";

        IResult result;
        try
        {
            request.CheckParameters();
            if (resource.Writes)
            {
                WriteGuard.Check(context);
                await request.ReadFormAsync();
            }

            result = await AnswerInTurnAsync(request, resource);
        }
        catch (Exception fault) when (Explain(fault, request) is { } failure)
        {
            if (context.RequestAborted.IsCancellationRequested)
            {
                return;
            }

            if (failure.Status >= Status500InternalServerError)
            {
                LogFailure(deadline.IsCancellationRequested ? null : fault, request.Link, failure.Detail);
            }

            result = resource.Refuse(request, failure);
        }

        await result.ExecuteAsync(context);
    }

    private async Task<IResult> AnswerInTurnAsync(SalesRequest request, Resource resource)
    {
        await turns.WaitAsync(request.Cancellation);
        try
        {
            // SQLite blocks its thread. On the pool, slow queries would starve the very callbacks that cancel them.
            return await Task.Factory.StartNew(AnswerAsync, request.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .Unwrap();
        }
        finally
        {
            turns.Release();
        }

        async Task<IResult> AnswerAsync()
        {
            await using IAsyncDisposable? snapshot = resource.Writes ? null : await request.Db.BeginSnapshotAsync(request.Cancellation);
            return await resource.AnswerAsync(request);
        }
    }

    private Failure? Explain(Exception fault, SalesRequest request) => fault switch
    {
        RequestRefusedException refused => refused.Failure,
        QueryParameterException bad => new(Status400BadRequest, $"The parameter '{bad.Parameter}' is wrong.", bad.Message, bad.Parameter),
        OperationCanceledException or DbException when request.Cancellation.IsCancellationRequested => new(
            Status503ServiceUnavailable,
            "The query took too long.",
            FormattableString.Invariant($"It was stopped after {options.QueryTimeout.TotalSeconds} seconds. Narrow the dates or filters.")),
        DbException failed => new(Status503ServiceUnavailable, "The database failed.", request.Db.Explain(failed).Message),
        SalesException failed => new(Status503ServiceUnavailable, "The database failed.", failed.Message),
        _ => null,
    };

    [LoggerMessage(LogLevel.Warning, "{Link} was not answered. {Detail}")]
    private partial void LogFailure(Exception? fault, Link link, string detail);
}
