package observe

import (
	"cmp"
	"log/slog"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const namespace = "etdgraph"

// Config sets up a [Monitor].
type Config struct {
	// MaxRequests bounds the requests in flight, and MaxMemory, unless it is 0, the heap.
	MaxRequests int
	MaxMemory   int64
	// Busy answers a request that is shed.
	Busy http.Handler
	// AccessLog, if not nil, gets a line for each request.
	AccessLog *slog.Logger
}

// Monitor stands between the router and the handlers of one site.
type Monitor struct {
	config   Config
	shedder  *shedder
	registry *prometheus.Registry

	requests, shed *prometheus.CounterVec
	seconds        *prometheus.HistogramVec
}

// New returns a monitor with a registry of its own, so that one program can hold several sites.
func New(config Config) *Monitor {
	m := &Monitor{
		config: config, shedder: newShedder(config.MaxRequests, config.MaxMemory), registry: prometheus.NewRegistry(),
		requests: prometheus.NewCounterVec(prometheus.CounterOpts{
			Namespace: namespace, Name: "http_requests_total", Help: "Requests answered.",
		}, []string{"route", "method", "status"}),
		shed: prometheus.NewCounterVec(prometheus.CounterOpts{
			Namespace: namespace, Name: "http_requests_shed_total", Help: "Requests refused with 503, by the bound that they met.",
		}, []string{"reason"}),
		seconds: prometheus.NewHistogramVec(prometheus.HistogramOpts{
			Namespace: namespace, Name: "http_request_duration_seconds", Help: "Time taken to answer.",
			Buckets: []float64{.00025, .001, .005, .025, .1, .25, 1, 5, 30},
		}, []string{"route"}),
	}
	m.registry.MustRegister(m.requests, m.shed, m.seconds,
		collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	// A counter that starts at zero shows its first rise.
	m.shed.WithLabelValues(string(tooMany))
	m.shed.WithLabelValues(string(tooLittle))
	m.Gauge("http_requests_in_flight", "Requests being answered, apart from health checks and metrics.", func() float64 { return float64(m.shedder.all.Load()) })
	m.Gauge("memory_limit_bytes", "The memory that requests are shed to stay within, or 0.", func() float64 { return float64(config.MaxMemory) })
	m.Gauge("memory_live_bytes", "The heap that the last garbage collection kept.", func() float64 { return float64(liveHeap()) })
	return m
}

// Gauge adds a metric that is read at each scrape.
func (m *Monitor) Gauge(name, help string, value func() float64) {
	m.registry.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{Namespace: namespace, Name: name, Help: help}, value))
}

// Metrics returns the handler that Prometheus scrapes. Scrapes are never shed, so it has a bound of its own.
func (m *Monitor) Metrics() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4})
}

// Route is a kind of request, with its metrics.
type Route struct {
	template string
	// A series appears only once it has been used. The usual ones are then kept at hand.
	seconds func() prometheus.Observer
	gotOK   func() prometheus.Counter
}

// Route names a kind of request. No part of the template may come from a client.
func (m *Monitor) Route(template string) *Route {
	return &Route{
		template: template,
		seconds:  sync.OnceValue(func() prometheus.Observer { return m.seconds.WithLabelValues(template) }),
		gotOK:    sync.OnceValue(func() prometheus.Counter { return m.requests.WithLabelValues(template, http.MethodGet, "200") }),
	}
}

// Serve gives a request its identifier, has h answer it if there is room, and records the outcome.
func (m *Monitor) Serve(w http.ResponseWriter, r *http.Request, route *Route, weight Weight, h http.Handler) {
	start := time.Now()
	x := &exchange{Context: r.Context(), id: [1]string{requestID(r.Header)}, out: response{ResponseWriter: w}}
	w.Header()[IDField] = x.id[:]
	out, r := &x.out, r.WithContext(x)
	// Deferred, since a handler cuts a response short by panicking.
	defer m.record(out, r, route, start)
	if why := m.shedder.enter(weight, start); why != "" {
		m.shed.WithLabelValues(string(why)).Inc()
		m.config.Busy.ServeHTTP(out, r)
		return
	}
	defer m.shedder.leave(weight)
	h.ServeHTTP(out, r)
}

func (m *Monitor) record(out *response, r *http.Request, route *Route, start time.Time) {
	seconds, status := time.Since(start).Seconds(), cmp.Or(out.status, http.StatusOK)
	route.seconds().Observe(seconds)
	if status == http.StatusOK && r.Method == http.MethodGet {
		route.gotOK().Inc()
	} else {
		m.requests.WithLabelValues(route.template, knownMethod(r.Method), strconv.Itoa(status)).Inc()
	}
	if log := m.config.AccessLog; log != nil {
		// No query and no header field: either may hold a secret.
		log.LogAttrs(r.Context(), slog.LevelInfo, "request",
			slog.String("method", r.Method), slog.String("path", r.URL.Path), slog.String("route", route.template),
			slog.Int("status", status), slog.Int64("bytes", out.bytes), slog.Float64("seconds", seconds), slog.String("client", r.RemoteAddr))
	}
}

// knownMethod keeps a client from making up labels.
func knownMethod(method string) string {
	switch method {
	case http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodDelete, http.MethodOptions:
		return method
	}
	return "other"
}
