/** The routes behind the dashboard's Add data page. They stand apart from the other routes because the demo runs a whole service. */
package dev.headroom.services.firstrun;
