using System.Collections.Concurrent;

namespace Sales.Import.Http.Tests.Support;

/// <summary>A clock on which a wait passes at once, and a time-out passes only when a test says so.</summary>
internal sealed class TestClock(DateTimeOffset start) : TimeProvider
{
    private readonly ConcurrentDictionary<TimeSpan, Alarm> _timeouts = new();
    private long _ticks = start.UtcTicks;

    public ConcurrentQueue<TimeSpan> Waits { get; } = new();

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Interlocked.Read(ref _ticks);

    public override DateTimeOffset GetUtcNow() => new(GetTimestamp(), TimeSpan.Zero);

    public void Advance(TimeSpan time) => Interlocked.Add(ref _ticks, time.Ticks);

    /// <summary>The latest time-out of some length.</summary>
    public Alarm Timeout(TimeSpan length) => _timeouts[length];

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var alarm = new Alarm(() => callback(state), _timeouts);
        if (state is CancellationTokenSource)
        {
            return _timeouts[dueTime] = alarm;
        }

        Waits.Enqueue(dueTime);
        Advance(dueTime);
        alarm.Ring();
        return alarm;
    }

    internal sealed class Alarm(Action ring, ConcurrentDictionary<TimeSpan, Alarm> timeouts) : ITimer
    {
        private readonly TaskCompletionSource _restarted = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Restarted => _restarted.Task;

        public void Ring() => ring();

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            timeouts[dueTime] = this;
            _restarted.TrySetResult();
            return true;
        }

        public void Dispose()
        {
        }

        public ValueTask DisposeAsync() => default;
    }
}
