/** The models that know means and covariances. */
package dev.headroom.model.clinic.moments;
