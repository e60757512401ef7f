export { type PrometheusOptions, prometheus } from './prometheus.js';
