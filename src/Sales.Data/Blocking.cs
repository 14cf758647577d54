namespace Sales.Data;

/// <summary>Gives the synchronous API from the asynchronous one. On SQLite the work is done by the time it returns a task.</summary>
internal static class Blocking
{
    public static T Wait<T>(Func<Task<T>> work)
    {
        // Under a UI's context, a continuation would wait for the very thread that is waiting for it.
        bool couldDeadlock = SynchronizationContext.Current is not null || TaskScheduler.Current != TaskScheduler.Default;
        return (couldDeadlock ? Task.Run(work) : work()).GetAwaiter().GetResult();
    }
}
