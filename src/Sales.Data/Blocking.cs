namespace Sales.Data;

/// <summary>Gives the synchronous API from the asynchronous one. On SQLite the work is done by the time it returns a task.</summary>
internal static class Blocking
{
    // Under a UI's context, a continuation inside a driver could wait for the very thread that is waiting for it.
    private static bool CouldDeadlock => SynchronizationContext.Current is not null || TaskScheduler.Current != TaskScheduler.Default;

    public static T Wait<T>(Func<Task<T>> work) => (CouldDeadlock ? Task.Run(work) : work()).GetAwaiter().GetResult();

    public static void Wait(Func<Task> work) => (CouldDeadlock ? Task.Run(work) : work()).GetAwaiter().GetResult();
}
