/** Times a whole day's dispatch beside HiGHS. */
package dev.headroom.benchmarks.day;
